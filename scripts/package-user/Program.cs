// A user's first program, which check-packages builds against the packed libraries: Moore and Bard's example (1990).
using BilevelActors.Modeling;
using BilevelActors.Solvers;

var builder = new ModelBuilder();
var leader = builder.Leader("leader");
var follower = builder.Follower("follower");
var x = leader.IntegerVariable("x", 0, 10);
var y = follower.IntegerVariable("y", 0, 5);
leader.Minimize("F", -1 * x - 10 * y);
follower
    .Minimize("f", y)
    .SubjectTo("a", -25 * x + 20 * y <= 30)
    .SubjectTo("b", x + 2 * y <= 10)
    .SubjectTo("c", 2 * x - y <= 15)
    .SubjectTo("d", 2 * x + 10 * y >= 15);

using var solver = new BilevelSolver();
var result = solver.Solve(builder.Build());
var plan = result.Plan!;
Console.WriteLine(
    FormattableString.Invariant($"{result.Status}: {plan["F"].Value} at x = {plan["x"].Value}, y = {plan["y"].Value}")
);
