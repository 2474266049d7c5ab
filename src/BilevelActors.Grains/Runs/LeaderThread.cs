namespace BilevelActors.Grains.Runs;

/// <summary>
/// Gives blocking work a thread of its own. A leader waits for its followers, so on their threads it could leave none for them;
/// on the thread pool it would starve the silo's heartbeats. <see cref="RunQueue"/> bounds how many there are.
/// </summary>
internal static class LeaderThread
{
    private const int StackBytes = 16 << 20;

    public static Task<T> Run<T>(Func<T> work)
    {
        var task = new Task<T>(work, TaskCreationOptions.RunContinuationsAsynchronously | TaskCreationOptions.HideScheduler);
        void Work() => task.RunSynchronously(TaskScheduler.Default);
        new Thread(Work, StackBytes) { IsBackground = true, Name = "Leader" }.Start();
        return task;
    }
}
