using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using BilevelActors.Modeling.Crisp;

namespace BilevelActors.Client.Messages;

/// <summary>
/// An array as Base64 of little-endian items. Problems, curves and answers are nearly all numbers, and turning those into digits
/// and back would be much of what a second silo costs.
/// </summary>
internal abstract class PackedNumbers<TArray, TItem>(int itemBytes) : JsonConverter<TArray>
{
    private const int MostOnStack = 1024;

    public sealed override TArray Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
    {
        var bytes = reader.GetBytesFromBase64();
        var items = new TItem[bytes.Length / itemBytes];
        for (var index = 0; index < items.Length; index++)
        {
            items[index] = Unpack(bytes.AsSpan(index * itemBytes));
        }

        return ArrayOf(items);
    }

    public sealed override void Write(Utf8JsonWriter writer, TArray value, JsonSerializerOptions options)
    {
        var items = ItemsOf(value);
        var length = items.Length * itemBytes;
        var bytes = length <= MostOnStack ? stackalloc byte[length] : new byte[length];
        for (var index = 0; index < items.Length; index++)
        {
            Pack(items[index], bytes[(index * itemBytes)..]);
        }

        writer.WriteBase64StringValue(bytes);
    }

    protected abstract ReadOnlySpan<TItem> ItemsOf(TArray array);

    protected abstract TArray ArrayOf(TItem[] items);

    protected abstract void Pack(TItem item, Span<byte> bytes);

    protected abstract TItem Unpack(ReadOnlySpan<byte> bytes);
}

/// <summary>Decisions, answers and the corners of curves.</summary>
internal sealed class PackedDoubles() : PackedNumbers<double[], double>(sizeof(double))
{
    protected override ReadOnlySpan<double> ItemsOf(double[] array) => array;

    protected override double[] ArrayOf(double[] items) => items;

    protected override void Pack(double item, Span<byte> bytes) => BinaryPrimitives.WriteDoubleLittleEndian(bytes, item);

    protected override double Unpack(ReadOnlySpan<byte> bytes) => BinaryPrimitives.ReadDoubleLittleEndian(bytes);
}

/// <summary>The terms of rows and objectives.</summary>
internal sealed class PackedTerms() : PackedNumbers<ImmutableArray<Term>, Term>(sizeof(int) + sizeof(double))
{
    protected override ReadOnlySpan<Term> ItemsOf(ImmutableArray<Term> array) => array.AsSpan();

    protected override ImmutableArray<Term> ArrayOf(Term[] items) => ImmutableCollectionsMarshal.AsImmutableArray(items);

    protected override void Pack(Term item, Span<byte> bytes)
    {
        BinaryPrimitives.WriteInt32LittleEndian(bytes, item.Variable);
        BinaryPrimitives.WriteDoubleLittleEndian(bytes[sizeof(int)..], item.Coefficient);
    }

    protected override Term Unpack(ReadOnlySpan<byte> bytes) =>
        new(BinaryPrimitives.ReadInt32LittleEndian(bytes), BinaryPrimitives.ReadDoubleLittleEndian(bytes[sizeof(int)..]));
}
