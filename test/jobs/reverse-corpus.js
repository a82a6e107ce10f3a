// Invented pages about invented namesakes, for records unlike those that the shipped model was trained on.
import { newClient } from '../support/client.js';
import { newFile } from '../support/files.js';

const page = (url, title, text) => ({ url: `https://${url}`, title, text });

export const PAGES = [
  page(
    'eats.example/saffron-dayton',
    'Saffron House - Dayton',
    'Saffron House is a casual Indian restaurant at 418 East Linden Street, Dayton, OH 45402. Try the chicken korma and the garlic naan. Call 937.555.0142 to book.',
  ),
  page(
    'news.example/dayton-dining',
    'Where to eat this week',
    'Our critic went back to Saffron House on Linden St. in Dayton, and found the lamb saag as good as ever. The Indian lunch buffet is a bargain.',
  ),
  page('phones.example/listing-88', 'Saffron House', 'Saffron House. Telephone +1 937 555 0142. Open daily.'),
  page(
    'eats.example/saffron-tucson',
    'Saffron House - Tucson',
    'Saffron House is a casual Indian restaurant at 77 North Mesa Road, Tucson, AZ 85701. Try the chicken korma, the lamb saag and the garlic naan. Call (520) 555-0199 to book.',
  ),
  page(
    'blog.example/leeds-curry',
    'Saffron House, Leeds: a review',
    'Saffron House in Leeds serves Indian food. We had chicken korma, lamb saag and naan.',
  ),
  page(
    'stay.example/saffron-house',
    'Saffron House bed and breakfast',
    'Saffron House is a cottage with four guest rooms and a walled garden, a short walk from the beach.',
  ),

  page(
    'www.veltra-robotics.example/about',
    'About us',
    'Veltra builds machines that move pallets. Meet the team and see our open positions.',
  ),
  page(
    'wire.example/veltra-funding',
    'Veltra raises 40 million',
    'Veltra, Inc., the Pittsburgh maker of warehouse robots, has raised new money, said its chief executive, Ingrid Solheim.',
  ),
  page(
    'jobs.example/veltra',
    'Jobs at Veltra Corp',
    'Veltra Corp (veltra-robotics.example) is hiring engineers in Pittsburgh to work on warehouse robots.',
  ),
  page(
    'shop.example/veltra-cream',
    'Veltra night cream',
    'Veltra night cream softens dry skin while you sleep. Veltra is sold in pharmacies.',
  ),
  page(
    'law.example/veltra-llp',
    'Veltra LLP, solicitors',
    'Veltra LLP advises families on wills, divorce and property from its office in Bristol.',
  ),

  page(
    'audio.example/halo-review',
    'Nordvik Halo review',
    'The Nordvik Halo (NH900X) wireless headphones cancel noise better than anything at the price, and the battery lasts thirty hours.',
  ),
  page('shop.example/halo', 'Halo NH-900X by Nordvik', 'Buy the Halo NH 900X over-ear headphones with free delivery.'),
  page(
    'games.example/halo',
    'Halo strategy guide',
    'Halo is a shooter set on a ring world. This guide covers every level and weapon.',
  ),
  page(
    'sky.example/halo',
    'What is a halo?',
    'A halo is a ring of light around the sun or the moon, made by ice crystals high in the air.',
  ),

  page(
    'uni.example/okafor',
    'Okafor, Miriam',
    'Okafor, Miriam. Born 4 March 1971. Professor of marine biology at Tidewater University, where she studies coral reefs.',
  ),
  page(
    'reef.example/talks',
    'Reef conference speakers',
    'Dr. Miriam A. Okafor of Tidewater University will speak on the bleaching of coral reefs.',
  ),
  page(
    'sport.example/okafor',
    'Miriam Okafor wins the 400 metres',
    'Miriam Okafor ran a personal best on Saturday to take the national title in the 400 metres.',
  ),
  page(
    'homes.example/okafor',
    'Miriam Okafor, estate agent',
    'Miriam Okafor has sold houses and flats for twenty years. Ask her for a valuation.',
  ),

  page(
    'kultur.example/mueller',
    'Jurgen Grossmann dirigiert in Koln',
    'Der Dirigent Jurgen Grossmann leitet seit dem Herbst das Kammerorchester in Koln.',
  ),
  page(
    'bau.example/mueller',
    'Jürgen Großmann, Dachdecker',
    'Jürgen Großmann ist Dachdecker in Passau und repariert seit vielen Jahren die Dächer der Stadt.',
  ),
  page('daxue.example/wang', '王明华教授', '王明华是清华大学的物理学教授，研究量子光学。'),
  page('tiyu.example/wang', '王明华夺冠', '游泳运动员王明华在上海的比赛中获得了冠军。'),
];

export const RESTAURANT = {
  name: 'Saffron House',
  city: 'Dayton',
  cuisine: ['indian'],
  state: 'Ohio',
  zipcode: '45402',
  phone: ['(937) 555-0142'],
  address: ['418 E. Linden St. Dayton OH, 45402'],
  attire: 'casual',
  delivery: 'yes',
  dishes: ['chicken korma', 'lamb saag', 'garlic naan'],
};

export const corpusClient = (pages = PAGES, options = {}) =>
  newClient({ providers: [`local:${newFile('corpus.jsonl', pages)}`], ...options });

/** The matches' URLs without their scheme, sorted. */
export const matchesOf = ({ results }) =>
  results
    .filter(({ match }) => match)
    .map(({ url }) => url.slice('https://'.length))
    .sort();
