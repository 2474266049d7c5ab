using System.Text.Json;
using BilevelActors.Formats.Json;
using BilevelActors.Formats.Scripts;
using BilevelActors.Formats.Text;

namespace BilevelActors.Formats.Tests.Text;

/// <summary>Scripts and plans mean the same however they were saved.</summary>
public sealed class SavedFormsTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public static TheoryData<string> Forms => [.. SavedAs.Forms.Keys];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_example_script_in_each_form(string form)
    {
        var scripts = Directory.GetFiles(Repository.Example(""), "*.yaml", SearchOption.AllDirectories);
        string Rounds(string how, string text) => JsonSerializer.Serialize(
            NegotiationScript.FromFile(Save(how, text)).Submissions.SelectMany(submission => submission.Moves));

        Assert.NotEmpty(scripts);
        Assert.All(scripts.Select(path => File.ReadAllText(path).Replace("Kai Quan", "Kaï Quán")), text =>
            Assert.Equal(Rounds("UTF-8", text), Rounds(form, text)));
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_plan_in_each_form(string form)
    {
        var plan = new PlanFile(SourceText.FromFile(Save(form, "{\n  \"variables\": {\"quota[Kaï Quán]\": 85.2}\n}\n")));
        Assert.Equal(85.2, plan.ValuesOf(["quota[Kaï Quán]"])["quota[Kaï Quán]"]);
    }

    private string Save(string form, string text)
    {
        File.WriteAllBytes(folder.PathOf("saved"), SavedAs.Forms[form](text));
        return folder.PathOf("saved");
    }
}
