namespace BilevelActors.Cli.Tests.Commands;

public sealed class CheckCommandTests
{
    [Fact]
    public async Task It_gives_the_size_of_each_level()
    {
        var followers = (await Bilevel.RunAsync("check", Bilevel.Stone, "--json")).Expect(0).Json.GetProperty("followers");
        Assert.Equal(
            ["parties 10", "variables 90", "integer 40", "constraints 100", "objectives 20"],
            followers.EnumerateObject().Select(size => $"{size.Name} {size.Value}"));
    }

    [Fact]
    public async Task The_listing_has_uncertain_numbers_settled()
    {
        var listing = (await Bilevel.RunAsync("check", Bilevel.Stone, "--list")).Expect(0).Output;

        Assert.Contains("contract[Kai Quan,granite slabs]", listing);
        Assert.DoesNotContain("tri(", listing);
    }

    [Fact]
    public async Task A_warning_goes_to_standard_error_and_names_the_row()
    {
        using var folder = new ScratchFolder();
        var model = folder.Write(
            "m.bilevel", "leader l { var x >= 0; var y >= 0; minimize f: x; subject to wide: 1e-7 * x + 1e8 * y >= 1; }");
        Assert.Matches("warning: .*wide", (await Bilevel.RunAsync("check", model)).Expect(0).Error);
    }
}
