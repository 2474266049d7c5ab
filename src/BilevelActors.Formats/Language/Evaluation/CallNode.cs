using BilevelActors.Formats.Language.Data;
using BilevelActors.Formats.Language.Syntax;

namespace BilevelActors.Formats.Language.Evaluation;

/// <summary>A function of constants, or an uncertain number. Each evaluation makes a new, independent number.</summary>
internal sealed class CallNode : Node
{
    private readonly string function;
    private readonly Node[] arguments;
    private readonly Quantity[] values;

    public CallNode(Workspace workspace, Place place, string function, Node[] arguments)
        : base(workspace, place)
    {
        (this.function, this.arguments, values) = (function, arguments, new Quantity[arguments.Length]);
        OwnSteps = Functions.MakesUncertainNumber(function) ? WorkBudget.Number : WorkBudget.Turn;
        foreach (var argument in arguments)
        {
            OwnSteps += argument.OwnSteps;
            InnerSteps += argument.InnerSteps;
        }
    }

    public override Quantity Evaluate()
    {
        for (var k = 0; k < values.Length; k++)
        {
            values[k] = arguments[k].Evaluate();
        }

        try
        {
            return Functions.Apply(function, values);
        }
        catch (ArgumentException error)
        {
            var source = Array.Find(arguments, argument => argument is Reference { HasIndices: true }) as Reference;
            var which = source is null ? "" : $" This is the one made from {source.CurrentName}.";
            throw Place.Error(error.Message + which, $"Write {Functions.FormOf(function)}.");
        }
    }
}
