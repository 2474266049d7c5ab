namespace BilevelActors.Modeling;

/// <summary>Where a search stood after one of its iterations.</summary>
/// <param name="Iteration">The temperature step, generation or flight, from 1; 0 is the start.</param>
/// <param name="Evaluations">How many decisions of the leader's had been tried.</param>
/// <param name="Best">The best value of the result's goal so far.</param>
public sealed record SearchStep(int Iteration, long Evaluations, double Best);
