using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using System.Runtime.CompilerServices;
using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace BilevelActors.Cli.Tests.Architecture;

public sealed partial class LayeringTests
{
    private static readonly string Sources = Path.Combine(Repository.Root, "src");

    private static readonly string[] Layers =
    [
        "Uncertainty", "Modeling", "Formats", "Numerics", "Solvers", "Negotiation", "Client", "Grains", "Reports", "Server",
        "Cli",
    ];

    public static TheoryData<string> Projects => [.. Layers];

    [Fact]
    public void Every_project_has_a_layer() => Assert.Equal(
        Layers.Select(layer => $"BilevelActors.{layer}").Order(),
        Directory.GetDirectories(Sources, "BilevelActors.*").Select(Path.GetFileName).Order());

    [Theory]
    [MemberData(nameof(Projects))]
    public void A_project_depends_only_on_those_before_it(string project)
    {
        var declared = Includes(project, "ProjectReference").Select(path => Path.GetFileNameWithoutExtension(path));
        var used = UsedBy(project).Where(name => name.StartsWith("BilevelActors.", StringComparison.Ordinal));
        Assert.Subset(
            Layers.TakeWhile(layer => layer != project).Select(layer => $"BilevelActors.{layer}").ToHashSet(),
            declared.Concat(used).ToHashSet());
    }

    [Theory]
    [MemberData(nameof(Projects))]
    public void Internals_are_open_only_to_later_projects_and_to_tests(string project) => Assert.Subset(
        Layers.SkipWhile(layer => layer != project).Skip(1).Append("Benchmarks").Select(layer => $"BilevelActors.{layer}")
            .Concat(Directory.GetDirectories(Path.Combine(Repository.Root, "tests")).Select(path => Path.GetFileName(path)))
            .ToHashSet(),
        Assembly.Load($"BilevelActors.{project}").GetCustomAttributes<InternalsVisibleToAttribute>()
            .Select(friend => friend.AssemblyName).ToHashSet());

    [Theory]
    [InlineData("YamlDotNet", "Formats")]
    [InlineData("ExcelDataReader", "Formats")]
    [InlineData("Google.OrTools", "Numerics")]
    [InlineData("Orleans", "Client", "Grains", "Server")]
    [InlineData("Orleans.Runtime", "Grains", "Server")]
    [InlineData("OxyPlot", "Reports")]
    [InlineData("SpreadCheetah", "Reports")]
    [InlineData("Microsoft.Data.Sqlite", "Server")]
    [InlineData("StackExchange.Redis", "Server")]
    [InlineData("Microsoft.AspNetCore", "Server")]
    [InlineData("OpenTelemetry", "Server")]
    [InlineData("System.CommandLine", "Cli")]
    [InlineData("Spectre.Console", "Cli")]
    public void A_library_is_used_only_where_it_belongs(string library, params string[] allowed) => Assert.Subset(
        allowed.ToHashSet(),
        Layers.Where(project => UsedBy(project).Concat(Includes(project, "PackageReference"))
            .Any(name => name.StartsWith(library, StringComparison.Ordinal))).ToHashSet());

    [Fact]
    public void OrTools_stays_in_one_folder() => Assert.Single(
        Directory.GetFiles(Path.Combine(Sources, "BilevelActors.Numerics"), "*.cs", SearchOption.AllDirectories)
            .Where(file => File.ReadAllText(file).Contains("Google.OrTools", StringComparison.Ordinal))
            .Select(Path.GetDirectoryName)
            .Distinct());

    [Fact]
    public void Numerics_knows_nothing_of_two_levels() => Assert.Equal(
        ["CrispObjective", "CrispRow", "CrispVariable", "Sense", "SolveStatus", "Term", "TermLists"],
        TypesUsedBy("Numerics", "BilevelActors.").Order(StringComparer.Ordinal));

    [Fact]
    public void Numerics_has_no_public_api() => Assert.Empty(Assembly.Load("BilevelActors.Numerics").ExportedTypes);

    [Theory]
    [InlineData("Solvers")]
    [InlineData("Negotiation")]
    public void Methods_name_no_back_end(string project) => Assert.Empty(TypesUsedBy(project, "BilevelActors.Numerics.OrTools"));

    [Theory]
    [InlineData("Numerics")]
    [InlineData("Solvers")]
    public void Small_numbers_are_named_in_one_place(string project) => Assert.Empty(
        from file in Directory.GetFiles(Path.Combine(Sources, $"BilevelActors.{project}"), "*.cs", SearchOption.AllDirectories)
        where Path.GetFileName(file) != "Tolerances.cs"
        from line in File.ReadLines(file)
        where SmallNumberInCode().IsMatch(line)
        select $"{Path.GetFileName(file)}: {line.Trim()}");

    [GeneratedRegex("""^([^"/]|/(?!/)|"[^"]*")*\d[eE]-\d""")]
    private static partial Regex SmallNumberInCode();

    private static List<string> TypesUsedBy(string project, string space)
    {
        using var file = new PEReader(File.OpenRead(Assembly.Load($"BilevelActors.{project}").Location));
        var metadata = file.GetMetadataReader();
        return
        [
            .. metadata.TypeReferences.Select(metadata.GetTypeReference)
                .Where(type => metadata.StringComparer.StartsWith(type.Namespace, space))
                .Select(type => metadata.GetString(type.Name)),
        ];
    }

    private static IEnumerable<string> UsedBy(string project) =>
        Assembly.Load($"BilevelActors.{project}").GetReferencedAssemblies().Select(name => name.Name!);

    private static IEnumerable<string> Includes(string project, string item) =>
        XDocument.Load(Path.Combine(Sources, $"BilevelActors.{project}", $"BilevelActors.{project}.csproj"))
            .Descendants(item).Select(reference => (string)reference.Attribute("Include")!);
}
