namespace BilevelActors.Numerics;

/// <summary>How a mixed-integer search spends its work. The default is a full search.</summary>
/// <param name="Nodes">When to give up on a proof. Counted in nodes, so that the result does not depend on timing.</param>
/// <param name="BranchOnly">No cutting planes or restarts, for problems whose relaxation is already tight.</param>
internal readonly record struct SearchEffort(int? Nodes = null, bool BranchOnly = false);
