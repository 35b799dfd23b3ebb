use super::Executor;

/// Has kernels cut each phase into a chosen number of tasks, however many threads run them.
#[derive(Clone, Copy, Debug)]
pub struct WithTasks<E> {
    executor: E,
    tasks: usize,
}

impl<E: Executor> WithTasks<E> {
    /// `executor`, with a width of `tasks`, or of one if that is zero.
    pub fn new(executor: E, tasks: usize) -> Self {
        WithTasks { executor, tasks: tasks.max(1) }
    }
}

impl<E: Executor> Executor for WithTasks<E> {
    fn width(&self) -> usize {
        self.tasks
    }

    fn run(&self, tasks: usize, task: &(dyn Fn(usize) + Sync)) {
        self.executor.run(tasks, task);
    }
}
