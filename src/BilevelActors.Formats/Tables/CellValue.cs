namespace BilevelActors.Formats.Tables;

/// <summary>What a cell says: a plain number, or a form such as <c>tri</c> with the right count of arguments.</summary>
/// <param name="Number">The number, always finite, when <paramref name="Form"/> is null.</param>
/// <param name="Form"><c>tri</c>, <c>trap</c>, <c>curved</c>, <c>normal</c>, <c>uniform</c> or <c>interval</c>.</param>
/// <param name="Arguments">The form's arguments, which may be forms themselves. Their order is not checked here.</param>
internal readonly record struct CellValue(double Number, string? Form = null, CellValue[]? Arguments = null);
