namespace BilevelActors.Modeling;

/// <summary>A place in a file that a user wrote.</summary>
/// <param name="File">The file's name as the user gave it.</param>
/// <param name="Line">The line or table row, from 1; 0 when the whole file is meant.</param>
/// <param name="Column">The column, from 1; 0 when the whole line is meant.</param>
/// <param name="LineText">The line itself, for showing beside an error.</param>
public sealed record SourceLocation(string File, int Line = 0, int Column = 0, string? LineText = null)
{
    /// <summary>The place as <c>file:line:column</c>, without the parts that are 0.</summary>
    public override string ToString() => Line == 0 ? File : Column == 0 ? $"{File}:{Line}" : $"{File}:{Line}:{Column}";
}
