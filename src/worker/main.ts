// The script that every worker starts from. No other file may import it or share code with it, because WebKit
// runs a worker's first script a second time when a later one imports it.
import { expose } from 'comlink';
import { dispatcher } from './dispatcher.ts';

expose(dispatcher(self));
