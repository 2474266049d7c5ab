using System.Reflection;
using System.Text;
using BilevelActors.Client.Messages;
using BilevelActors.Grains.Negotiations;
using BilevelActors.Solvers.Followers;

namespace BilevelActors.Grains.Tests.Stores;

public sealed class DocumentTests
{
    [Fact]
    public void Every_double_comes_back_bit_for_bit_also_when_compressed()
    {
        var random = new Random(1);
        double[] values =
        [
            -0.0, double.Epsilon, double.MaxValue, double.PositiveInfinity, double.NegativeInfinity, 0.1 + 0.2,
            .. Enumerable.Range(0, 20_000).Select(_ => BitConverter.Int64BitsToDouble(random.NextInt64())).Where(double.IsFinite),
        ];
        var bytes = Document.Of<FollowerQuestion>(new AuditQuestion(values, [], 0)).ToBytes();
        var single = Document.FromBytes(Document.Of(values.ToList()).ToBytes()).Read<List<double>>();

        var back = Assert.IsType<AuditQuestion>(Document.FromBytes(bytes).Read<FollowerQuestion>());

        Assert.Equal(0x1f, bytes[0]);
        Assert.Equal(values.Select(BitConverter.DoubleToInt64Bits), back.Decision.Select(BitConverter.DoubleToInt64Bits));
        Assert.Equal(values.Select(BitConverter.DoubleToInt64Bits), single.Select(BitConverter.DoubleToInt64Bits));
    }

    [Fact]
    public void A_tie_break_travels_under_its_released_name()
    {
        var bytes = Document.Of<FollowerQuestion>(new AnswerQuestion([[1]], [new(3, -2)])).ToBytes();

        var back = Assert.IsType<AnswerQuestion>(Document.FromBytes(bytes).Read<FollowerQuestion>());

        Assert.Contains("\"favour\":", Encoding.UTF8.GetString(bytes), StringComparison.Ordinal);
        Assert.Equal(new(3, -2), Assert.Single(back.TieBreak));
    }

    /// <summary>A kind that fails here would work on one silo and lose data on two.</summary>
    [Theory]
    [InlineData(typeof(FollowerQuestion))]
    [InlineData(typeof(FollowerReply))]
    [InlineData(typeof(LeaderRequest))]
    [InlineData(typeof(PartyRequest))]
    public void Every_kind_of_message_is_plain_data(Type family)
    {
        var kinds = family.Assembly.GetTypes().Where(type => type.IsSubclassOf(family) && !type.IsAbstract).ToList();
        Assert.NotEmpty(kinds);
        foreach (var kind in kinds)
        {
            var json = Encoding.UTF8.GetBytes($$"""{"$kind":"{{kind.Name}}"}""");
            Assert.IsType(kind, System.Text.Json.JsonSerializer.Deserialize(json, family, PlainJson.Options));
            var written = PlainJson.Options.GetTypeInfo(kind).Properties
                .Select(property => $"<{((MemberInfo)property.AttributeProvider!).Name}>k__BackingField");
            var fields = kind.GetFields(BindingFlags.Instance | BindingFlags.NonPublic).Select(field => field.Name);
            Assert.Empty(fields.Except(written, StringComparer.OrdinalIgnoreCase));
        }
    }
}
