using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace BilevelActors.Client.Messages;

/// <summary>How plain records are written between silos and in the store. Every double comes back bit for bit.</summary>
internal static class PlainJson
{
    public static JsonSerializerOptions Options { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        IncludeFields = true,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower), new PackedDoubles(), new PackedTerms() },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { LeaveOutComputedProperties, FindKinds } },
    };

    private static void LeaveOutComputedProperties(JsonTypeInfo info)
    {
        if (info.Kind != JsonTypeInfoKind.Object)
        {
            return;
        }

        foreach (var computed in info.Properties.Where(property => property is { Set: null, AssociatedParameter: null }).ToList())
        {
            info.Properties.Remove(computed);
        }
    }

    /// <summary>
    /// Lets a new kind of follower question or reply cross silos with no registration. Only the kinds declared beside the
    /// base type can be read. What is stored names its kinds with attributes instead, so that renaming a type loses nothing.
    /// </summary>
    private static void FindKinds(JsonTypeInfo info)
    {
        if (info is not { Kind: JsonTypeInfoKind.Object, Type: { IsAbstract: true, IsClass: true }, PolymorphismOptions: null })
        {
            return;
        }

        info.PolymorphismOptions = new() { TypeDiscriminatorPropertyName = "$kind" };
        foreach (var kind in info.Type.Assembly.GetTypes().Where(type => !type.IsAbstract && type.IsSubclassOf(info.Type)))
        {
            info.PolymorphismOptions.DerivedTypes.Add(new(kind, kind.Name));
        }
    }
}
