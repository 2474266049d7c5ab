using BilevelActors.Solvers.Search.Trials;
using MathNet.Numerics.Distributions;

namespace BilevelActors.Solvers.Search.Swarm;

/// <summary>
/// The improved particle swarm of Xu and Wei (2012), Appendix B, and the classic one, which never disturbs the swarm's best.
/// A particle's position is continuous; an integer takes the nearest whole number.
/// </summary>
internal static class SwarmSearch
{
    public const int Flights = 300;

    private const int Particles = 30;
    private const double OwnPull = 2;
    private const double SwarmPull = 3;
    private const double FirstInertia = 0.9;
    private const double LastInertia = 0.1;

    public static void Pursue(SearchRun run, int flights, bool disturbs)
    {
        var swarm = Starts.Of(run, Particles).ConvertAll(start => new Particle(start));
        for (var flight = 0; flight < flights; flight++)
        {
            var inertia = FirstInertia + ((LastInertia - FirstInertia) * flight / Math.Max(1, flights - 1));
            var lead = run.Best!;
            var proposals = swarm.ConvertAll(particle => new Proposal(particle.Fly(inertia, lead.Decision, run), particle.Best));
            if (disturbs)
            {
                // A particle that has settled on the swarm's best would learn nothing there, so it tries a disturbance too.
                proposals = proposals.Append(new(lead.Decision))
                    .Select(proposal =>
                        proposal.Decision.SequenceEqual(lead.Decision) ? new(Disturbed(lead.Decision, run), lead) : proposal)
                    .ToList();
            }

            foreach (var (particle, trial) in swarm.Zip(run.Try(proposals)))
            {
                particle.Best = run.Aim.Prefers(particle.Best, trial) ? particle.Best : trial;
            }

            run.EndIteration();
        }
    }

    /// <summary>
    /// The paper's equation 11 on about two variables of the swarm's best. The result leads the swarm only if it is better.
    /// No factor moves a zero, so values are measured from just below their range.
    /// </summary>
    private static double[] Disturbed(double[] best, SearchRun run)
    {
        double Scaled(int at)
        {
            var origin = run.Box.Lower[at] - (run.Box.IsInteger[at] ? 1 : 0.01 * run.Box.Width(at));
            return origin + ((best[at] - origin) * (1 + Normal.Sample(run.Random, 0, 1)));
        }

        return run.Moves.Repaired(at => run.Random.Next(best.Length) < 2 ? Scaled(at) : best[at], best);
    }

    private sealed class Particle(Trial start)
    {
        private readonly double[] position = [.. start.Decision];
        private readonly double[] velocity = new double[start.Decision.Length];

        public Trial Best { get; set; } = start;

        /// <summary>Moves on, and returns the decision that the new position stands for.</summary>
        public double[] Fly(double inertia, double[] lead, SearchRun run)
        {
            var (box, random) = (run.Box, run.Random);
            for (var at = 0; at < position.Length; at++)
            {
                velocity[at] = (inertia * velocity[at])
                    + (OwnPull * random.NextDouble() * (Best.Decision[at] - position[at]))
                    + (SwarmPull * random.NextDouble() * (lead[at] - position[at]));
                var free = position[at] + velocity[at];
                position[at] = Math.Clamp(free, box.Lower[at], box.Upper[at]);
                velocity[at] = position[at] == free ? velocity[at] : 0;
            }

            var decision = run.Moves.Repaired(at => position[at]);
            for (var at = 0; at < position.Length; at++)
            {
                position[at] = box.IsInteger[at] ? position[at] : decision[at];
            }

            return decision;
        }
    }
}
