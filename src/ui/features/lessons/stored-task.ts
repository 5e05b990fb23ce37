// The task that this tab is working on, which a reload brings back. It is validated when it is resumed.
import { Stored } from '../network/stored.ts';

export const storedTask = new Stored<unknown>('sessionStorage', 'garland.task', (data) => data);
