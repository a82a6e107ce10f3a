import { groupBy } from '../../model/collections.js';

/** Each given name, then its usual short forms. */
const FAMILIES: readonly string[][] = `abigail abby, abraham abe, albert al bert, alexander alex sasha, alexandra alex
  sandra, alfred al alf, amanda mandy, andrew andy drew, angela angie, anthony tony, arnold arnie, arthur art, barbara
  barb, benjamin ben, bernard bernie, bradley brad, catherine cathy kate, charles charlie chuck, christina chris tina,
  christine chris, christopher chris, clifford cliff, cynthia cindy, daniel dan danny, david dave, deborah debbie deb,
  donald don, dorothy dot, douglas doug, edward ed eddie ted, edwin ed, eleanor ellie, elizabeth liz beth betty, eugene
  gene, frances fran, francis frank, franklin frank, frederick fred freddie, gabriel gabe, geoffrey geoff, gerald gerry
  jerry, gregory greg, harold hal harry, henry hank harry, herbert herb, isaac ike, jacob jake, jacqueline jackie, james
  jim jimmy jamie, jeffrey jeff, jennifer jen jenny, jerome jerry, jessica jess, john jack johnny, jonathan jon, joseph
  joe joey, joshua josh, judith judy, katherine kate kathy katie, kathleen kathy, kenneth ken kenny, kimberly kim,
  lawrence larry, leonard len lenny, louis lou, margaret maggie meg peggy, martin marty, matthew matt, maximilian max,
  melvin mel, michael mike mick, mitchell mitch, nathan nate, nathaniel nat nate, nicholas nick, oliver ollie, pamela pam,
  patricia pat patty trish, patrick pat, peter pete, philip phil, phillip phil, randall randy, raymond ray, rebecca becky,
  reginald reggie, richard dick rich rick, robert bob bobby rob, rodney rod, ronald ron ronnie, rudolph rudy, russell
  russ, samantha sam, samuel sam sammy, sandra sandy, sidney sid, stanley stan, stephanie steph, stephen steve, steven
  steve, stuart stu, susan sue susie, terence terry, theodore ted teddy theo, thomas tom tommy, timothy tim, victoria
  vicky, vincent vince, walter walt, wesley wes, william bill billy will willie, zachary zach`
  .split(',')
  .map((family) => family.trim().split(/\s+/));

const OTHERS = `aaron ada adam adrian ahmed alan alberto alice alison amy ana andre andrea andreas ann anna anne antonio
  barack barry boris brenda brian bruce carl carlo carlos carmen carol caroline charlotte claire clara claude colin craig
  dennis diana diane diego dmitri elena ellen emily emma eric erik ernest ernst eva fatima fernando francesco francisco
  francois franz friedrich gary george giovanni giuseppe gordon grace graham hannah hans heinrich helen henri hiroshi
  howard hugh hugo ian igor irene ivan jacques jan jane janet jason javier jean jeremy joan johann johannes jorge jose
  juan julia julie karen karl keith kevin klaus laura leo linda lisa lucy ludwig luigi luis marco maria marie mario mark
  martha mary michel michelle miguel mikhail mohammed muhammad nancy neil nicole niels nikolai norman olga olivia omar
  oscar otto pablo paolo paul pedro pierre priya rachel rahul ralph roberto roger rosa roy ruth ryan sara sarah scott
  sean sergei simon sophie stefan tina victor vladimir wei wilhelm wolfgang yuri`.split(/\s+/);

const FAMILIES_BY_NAME = groupBy(
  FAMILIES.flatMap((family) => family.map((name) => ({ name, family }))),
  ({ name }) => name,
);
const GIVEN_NAMES: ReadonlySet<string> = new Set([...FAMILIES_BY_NAME.keys(), ...OTHERS]);

export function isGivenName(term: string): boolean {
  return GIVEN_NAMES.has(term);
}

/** The short forms of a given name, or the given names that a short form stands for. */
export function nicknamesOf(term: string): string[] {
  const families = FAMILIES_BY_NAME.get(term) ?? [];
  return families.flatMap(({ family: [formal = '', ...short] }) => (formal === term ? short : [formal]));
}
