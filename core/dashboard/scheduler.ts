/** Work that runs when something it shows has changed, or at a time it asked for. */
export abstract class Task {
  queued = false;
  due = Infinity;
  heapIndex = -1;

  /** Returns the time at which to run again, or Infinity. */
  abstract run(now: number, wallNow: number): number;
}

/** Runs the tasks that need it and no others, so that an update costs the same with ten widgets as with thousands. */
export class Scheduler {
  private readonly queue: (Task | undefined)[] = [];
  private queueLength = 0;
  /** A binary heap by `due`. */
  private readonly timed: Task[] = [];
  private readonly onWork: () => void;

  /** `onWork` is told of the first task to be queued after a run. */
  constructor(onWork: () => void) {
    this.onWork = onWork;
  }

  enqueue(task: Task): void {
    if (this.push(task) && this.queueLength === 1) this.onWork();
  }

  /** Returns when to run next. That can be early: a deadline that moves away is left alone until it falls due. */
  run(now: number, wallNow: number): number {
    while (this.timed.length > 0 && this.timed[0].due <= now) this.push(this.takeEarliest());
    for (let index = 0; index < this.queueLength; index++) {
      const task = this.queue[index] as Task;
      this.queue[index] = undefined;
      task.queued = false;
      const due = task.run(now, wallNow);
      if (due < task.due) this.bringForward(task, due);
    }
    this.queueLength = 0;
    return this.timed.length > 0 ? this.timed[0].due : Infinity;
  }

  /** Queues a task without telling anyone. Returns false if it is queued already. */
  push(task: Task): boolean {
    if (task.queued) return false;
    task.queued = true;
    this.queue[this.queueLength++] = task;
    return true;
  }

  /** Forgets the time that a task asked for. */
  cancel(task: Task): void {
    if (task.heapIndex < 0) return;
    this.bringForward(task, -Infinity);
    this.takeEarliest();
  }

  private bringForward(task: Task, due: number): void {
    task.due = due;
    let index = task.heapIndex < 0 ? this.timed.length : task.heapIndex;
    while (index > 0 && this.timed[(index - 1) >> 1].due > due) {
      this.put(this.timed[(index - 1) >> 1], index);
      index = (index - 1) >> 1;
    }
    this.put(task, index);
  }

  private takeEarliest(): Task {
    const { timed } = this;
    const earliest = timed[0];
    const last = timed.pop() as Task;
    let index = 0;
    for (let child = 1; child < timed.length; child = 2 * index + 1) {
      if (child + 1 < timed.length && timed[child + 1].due < timed[child].due) child++;
      if (timed[child].due >= last.due) break;
      this.put(timed[child], index);
      index = child;
    }
    if (last !== earliest) this.put(last, index);
    earliest.due = Infinity;
    earliest.heapIndex = -1;
    return earliest;
  }

  private put(task: Task, index: number): void {
    this.timed[index] = task;
    task.heapIndex = index;
  }
}
