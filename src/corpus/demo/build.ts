import type { Watch } from '../../model/report.js';
import type { IndexFile } from '../store/file.js';
import { loadDocuments } from '../store/load.js';
import { factbookPages } from './factbook.js';
import { wordNetPages } from './wordnet.js';

export function buildDemo(file: IndexFile, watch: Watch): Promise<void> {
  return loadDocuments(file, [...factbookPages(), ...wordNetPages()], { ...watch, label: 'Building the demo corpus' });
}
