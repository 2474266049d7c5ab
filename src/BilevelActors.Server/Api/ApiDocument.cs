using System.Text.Json.Nodes;
using BilevelActors.Client.Http;
using BilevelActors.Formats;
using BilevelActors.Server.Access;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace BilevelActors.Server.Api;

/// <summary>What the OpenAPI document says beyond what the routes and their types imply.</summary>
internal static class ApiDocument
{
    private const string Scheme = "token";
    private const string ProblemSchema = "Problem";

    /// <summary>Gives an operation its id and its summary.</summary>
    public static RouteHandlerBuilder Named(this RouteHandlerBuilder endpoint, string name, string summary) =>
        endpoint.WithName(name).WithSummary(summary);

    public static void Configure(OpenApiOptions options)
    {
        options.AddSchemaTransformer(DescribeSchemaAsync);
        options.AddOperationTransformer(DescribeOperationAsync);
        options.AddDocumentTransformer(
            (document, _, _) =>
            {
                document.Info = new()
                {
                    Title = "BilevelActors",
                    Version = typeof(ApiDocument).Assembly.GetName().Version!.ToString(3),
                    Description = "Solve, verify and negotiate two-level decisions.",
                };
                document.AddComponent<IOpenApiSecurityScheme>(
                    Scheme,
                    new OpenApiSecurityScheme
                    {
                        Type = SecuritySchemeType.Http,
                        Scheme = "bearer",
                        Description =
                            "The operator's token, or a party's. A loopback server that has no token needs none of its operator.",
                    }
                );
                return Task.CompletedTask;
            }
        );
    }

    private static Task DescribeSchemaAsync(
        OpenApiSchema schema,
        OpenApiSchemaTransformerContext context,
        CancellationToken cancellation
    )
    {
        var type = context.JsonTypeInfo.Type;
        if (type == typeof(ModelSource))
        {
            schema.Type = JsonSchemaType.Object;
            schema.Description = "A model with its tables, as the library's ModelSource.ToJson writes it.";
        }
        else if (type == typeof(TimeSpan?))
        {
            schema.Examples = [JsonValue.Create("00:00:30")];
        }

        return Task.CompletedTask;
    }

    private static async Task DescribeOperationAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        var document = context.Document!;
        document.AddComponent(ProblemSchema, await context.GetOrCreateSchemaAsync(typeof(ApiProblem), null, cancellation));
        (operation.Responses ??= [])["default"] = new OpenApiResponse
        {
            Description = "A refusal or a fault.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                [ApiProblem.MediaType] = new() { Schema = new OpenApiSchemaReference(ProblemSchema, document) },
            },
        };

        var audience = Audiences.Of(context.Description.ActionDescriptor.EndpointMetadata);
        if (audience != Audience.Anyone)
        {
            operation.Security = [new() { [new OpenApiSecuritySchemeReference(Scheme, document)] = [] }];
            operation.Description =
                audience == Audience.Parties ? "For the operator, and for a party in its own run." : "For the operator.";
        }

        if (operation.RequestBody?.Content is { } bodies && bodies.ContainsKey("multipart/form-data"))
        {
            bodies["multipart/form-data"] = new() { Schema = JobForm() };
        }
    }

    private static OpenApiSchema JobForm() =>
        new()
        {
            Type = JsonSchemaType.Object,
            Properties = new Dictionary<string, IOpenApiSchema>
            {
                ["job"] = new OpenApiSchema
                {
                    Type = JsonSchemaType.String,
                    Description = "A JobRequest as JSON. By default, a solve.",
                },
                ["file"] = new OpenApiSchema
                {
                    Type = JsonSchemaType.Array,
                    Description = "The model and its tables.",
                    Items = new OpenApiSchema { Type = JsonSchemaType.String, Format = "binary" },
                },
            },
        };
}
