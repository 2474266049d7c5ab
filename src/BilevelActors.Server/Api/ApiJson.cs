using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace BilevelActors.Server.Api;

/// <summary>
/// The JSON of the API: the library's records as they are. Reading is strict, since a mistyped member that is skipped would
/// give a confident answer to another question.
/// </summary>
internal static class ApiJson
{
    public static JsonSerializerOptions Options { get; } = Configure(new());

    public static JsonSerializerOptions Configure(JsonSerializerOptions options)
    {
        options.PropertyNamingPolicy = JsonNamingPolicy.CamelCase;

        // Messages and names stay readable in a terminal. No answer is ever taken for HTML, since each says 'nosniff'.
        options.Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping;
        options.NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals;
        options.UnmappedMemberHandling = JsonUnmappedMemberHandling.Disallow;
        options.AllowDuplicateProperties = false;
        options.RespectNullableAnnotations = true;
        options.Converters.Add(new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower, allowIntegerValues: false));
        options.TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RequireWhatHasNoDefault, RefuseNullItems } };
        return options;
    }

    private static void RequireWhatHasNoDefault(JsonTypeInfo info)
    {
        foreach (var property in info.Kind == JsonTypeInfoKind.Object ? info.Properties : [])
        {
            property.IsRequired |=
                property is { AssociatedParameter: { HasDefaultValue: false, IsNullable: false }, Set: not null };
        }
    }

    // The serializer checks the nullability of members, but not of the items in them.
    private static void RefuseNullItems(JsonTypeInfo info)
    {
        var lists = (info.Kind == JsonTypeInfoKind.Object ? info.Properties : [])
            .Where(property => property.Set is not null && HoldsObjects(property.PropertyType))
            .ToList();
        if (lists.Count == 0)
        {
            return;
        }

        info.OnDeserialized = value =>
        {
            foreach (var list in lists)
            {
                var member = list.Get!(value);
                if (((member as IDictionary)?.Values ?? member as IEnumerable)?.Cast<object?>().Contains(null) == true)
                {
                    throw new JsonException($"An item of '{list.Name}' is null.");
                }
            }
        };
    }

    private static bool HoldsObjects(Type type) =>
        type.IsAssignableTo(typeof(IEnumerable)) && type.GenericTypeArguments is [.., { IsValueType: false }];
}
