import { pageTasks } from './pages/tasks.js';
import { searchTasks } from './search/tasks.js';
import { siteTasks } from './sites/tasks.js';

/** Every task that a worker thread can run, by the folder that declares it. */
export const TASKS = { pages: pageTasks, search: searchTasks, sites: siteTasks };
