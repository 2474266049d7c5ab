using System.Reflection;
using System.Text.Json.Serialization;
using BilevelActors.Client;
using BilevelActors.Server.Api;
using BilevelActors.Server.Tests.Rigs;
using Microsoft.OpenApi;

namespace BilevelActors.Server.Tests.Api;

public sealed class OpenApiTests(TestServer server) : IClassFixture<TestServer>
{
    [Fact]
    public async Task The_document_is_valid_and_the_manual_lists_each_of_its_operations()
    {
        var read = OpenApiDocument.Parse((await server.CallAsync("GET /openapi.json", token: "")).Text, "json");
        var operations = read.Document!.Paths.SelectMany(
            path => path.Value.Operations!,
            (path, one) => (Line: $"{one.Key} {path.Key}", one.Value)
        );
        var manual = await File.ReadAllTextAsync(
            Path.Combine(Repository.Root, "docs", "http-api.md"),
            TestContext.Current.CancellationToken
        );

        Assert.Empty(read.Diagnostic!.Errors);
        Assert.Empty(read.Document.Validate(ValidationRuleSet.GetDefaultRuleSet()));
        Assert.Contains(operations, operation => operation.Line == "POST /api/runs/{id}/position");
        Assert.All(
            operations,
            operation =>
            {
                Assert.NotNull(operation.Value.Summary);
                Assert.Contains("default", operation.Value.Responses!.Keys);
                Assert.Contains($"`{operation.Line}`", manual);
            }
        );
    }

    [Fact]
    public void A_submission_has_a_member_for_every_part_of_every_job() =>
        Assert.Subset(
            typeof(JobRequest).GetProperties().Select(property => property.Name).ToHashSet(),
            typeof(Job)
                .GetCustomAttributes<JsonDerivedTypeAttribute>()
                .SelectMany(job => job.DerivedType.GetProperties())
                .Where(property => property.CanWrite)
                .Select(property => property.Name)
                .ToHashSet()
        );
}
