using System.Text;
using BilevelActors.Formats.Text;
using BilevelActors.Modeling;

namespace BilevelActors.Formats.Tests.Text;

public sealed class TextDecoderTests
{
    public static TheoryData<string> Forms => [.. SavedAs.Forms.Keys];

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_form_gives_the_same_text(string form)
    {
        const string Written = "plant,cost in €\nCarrière d’Évian,1\nGrößenwerk,2\n";
        Assert.Equal(Written, TextDecoder.Decode("f", SavedAs.Forms[form](Written)).Text);
    }

    [Theory]
    [InlineData("windows-1252", "São João – Müller ½ à 5 m³")]
    [InlineData("windows-1252", "CRÉÉ, Añejo «Œuvre» £5")]
    [InlineData("windows-1250", "Łódź, Wrocław")]
    public void Latin_words_are_read_with_a_warning(string page, string text)
    {
        var source = TextDecoder.Decode("f", CodePages.Named(page).GetBytes(text));
        Assert.Equal(text, source.Text);
        Assert.Contains(page, source.Warning);
    }

    [Theory]
    [InlineData("gb18030", "凯泉")]
    [InlineData("gb18030", "A厂")]
    [InlineData("big5", "鳳凰")]
    [InlineData("shift_jis", "東京カイ")]
    [InlineData("euc-kr", "서울")]
    [InlineData("windows-1251", "Карьер")]
    [InlineData("windows-1253", "Λατομείο")]
    [InlineData("windows-1254", "Şişli")]
    [InlineData("cp850", "Größe Müller")]
    public void Other_code_pages_need_the_setting_that_the_message_names(string page, string name)
    {
        var bytes = CodePages.Named(page).GetBytes($"plant\n{name}\n");

        var error = Assert.Throws<InputException>(() => TextDecoder.Decode("f", bytes));
        Assert.Contains("encoding cannot be told", error.Problem);
        Assert.Contains("--encoding", error.Remedy);
        Assert.Equal(2, error.Location?.Line);
        Assert.Equal($"plant\n{name}\n", TextDecoder.Decode("f", bytes, page).Text);
    }

    [Fact]
    public void A_doubtful_encoding_does_no_harm_in_a_comment()
    {
        byte[] Saved(string text) => CodePages.Named("gb18030").GetBytes(text);

        Assert.EndsWith(
            "\nparam b = 2;", TextDecoder.Decode("f", Saved("param a = 1; # 储量\nparam b = 2;"), commentMark: '#').Text);
        Assert.Throws<InputException>(() => TextDecoder.Decode("f", Saved("set s = {\"a # 储量\"};"), commentMark: '#'));
    }

    [Fact]
    public void The_setting_leaves_Unicode_files_alone() =>
        Assert.Equal("凯泉", TextDecoder.Decode("f", Encoding.UTF8.GetBytes("凯泉"), "gb18030").Text);

    [Theory]
    [InlineData(new byte[] { 0xEF, 0xBB, 0xBF, 0x61, 0x0A, 0xE9, 0x0A }, null, "f:2:1: The file is not valid utf-8")]
    [InlineData(new byte[] { 0x61, 0x81 }, "gb18030", "f:1:2: The file is not valid")]
    [InlineData(new byte[] { 0x89, 0x50, 0x4E, 0x47, 0, 0, 0, 0x0D }, null, "f: This is not a text file")]
    [InlineData(new byte[] { 0x61 }, "klingon", "'klingon' is not a known encoding")]
    public void Bytes_that_are_not_text_are_refused(byte[] bytes, string? encoding, string message) =>
        Assert.StartsWith(message, Assert.Throws<InputException>(() => TextDecoder.Decode("f", bytes, encoding)).Message);

    [Fact]
    public void A_gzip_file_cut_anywhere_is_refused()
    {
        var packed = SavedAs.Gzipped(File.ReadAllBytes(Repository.Example("stone/plants.csv")));
        Assert.All(Enumerable.Range(2, packed.Length - 2), length =>
            Assert.Contains("cut short", Assert.Throws<InputException>(() => TextDecoder.Decode("f", packed[..length])).Problem));
    }

    [Fact]
    public void Joined_gzip_files_are_read_whole() =>
        Assert.Equal("abc", TextDecoder.Decode("f", [.. SavedAs.Gzipped([97, 98]), .. SavedAs.Gzipped([99])]).Text);

    [Fact]
    public void A_gzip_bomb_is_refused_without_being_stored()
    {
        var mebibyte = SavedAs.Gzipped(new byte[1 << 20]);
        byte[] bomb = [.. Enumerable.Repeat(mebibyte, (FileLimits.MaxUnpackedBytes >> 20) + 1).SelectMany(member => member)];
        var before = GC.GetAllocatedBytesForCurrentThread();

        Assert.Contains("limit of 512 MiB", Assert.Throws<InputException>(() => TextDecoder.Decode("f", bomb)).Problem);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10 << 20);
    }

    [Fact]
    public void A_file_past_the_limit_is_refused()
    {
        using var folder = new ScratchFolder();
        using (var sparse = File.Create(folder.PathOf("huge.csv")))
        {
            sparse.SetLength(FileLimits.MaxFileBytes + 1L);
        }

        Assert.Contains(
            "limit of 256 MiB", Assert.Throws<InputException>(() => InputFile.ReadBytes(folder.PathOf("huge.csv"))).Problem);
    }

    [Fact]
    public void A_missing_file_or_a_folder_says_so()
    {
        using var folder = new ScratchFolder();
        folder.Write("Plants.xlsx", "");

        Assert.Contains(
            "has 'Plants.xlsx'", Assert.Throws<InputException>(() => InputFile.ReadBytes(folder.PathOf("plants.csv"))).Remedy);
        Assert.Contains("is a folder", Assert.Throws<InputException>(() => InputFile.ReadBytes(folder.Root)).Problem);
    }
}
