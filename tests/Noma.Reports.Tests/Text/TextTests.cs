using Noma.Domain;
using Noma.Reports.Text;

namespace Noma.Reports.Tests.Text;

public sealed class TextTests
{
    [Theory]
    [InlineData("Zoë 用户 😀", "Zoë 用户 😀")]
    [InlineData("\u001b[31mred", "\\u001b[31mred")]
    [InlineData("two\nlines", "two\\u000alines")]
    [InlineData("\u202eright to left", "\\u202eright to left")]
    public void Only_what_steers_a_terminal_is_spelt_out(string text, string expected) => Assert.Equal(expected, Wording.Printable(text));

    [Theory]
    [InlineData("plain", "plain")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData(" @SUM(A1,A2)", "\"' @SUM(A1,A2)\"")]
    public void A_cell_stays_one_cell_of_text(string text, string expected) => Assert.Equal(expected, SafeText.CsvCell(text));

    [Theory]
    [InlineData("short", "short")]
    [InlineData("handset-0017", "han…017")]
    [InlineData("😀😀😀😀😀😀😀😀", "😀😀😀…😀😀😀")]
    public void A_long_name_keeps_both_ends(string text, string expected) => Assert.Equal(expected, SafeText.Shortened(text, 7));

    [Theory]
    [InlineData(0, "0 W")]
    [InlineData(0.99999, "1 W")]
    [InlineData(0.001, "1 mW")]
    [InlineData(2.5e-4, "250 µW")]
    [InlineData(83_124_000, "83.12 MW")]
    [InlineData(1e-30, "1e-30 W")]
    [InlineData(1.5e30, "1.5e30 W")]
    public void A_quantity_gets_the_prefix_of_its_rounded_value(double value, string expected) => Assert.Equal(expected, Readable.Quantity(value, "W"));

    [Fact]
    public void A_slow_rate_is_not_mistaken_for_megabits() => Assert.Equal("0.737 bit/s", Readable.Quantity(0.737, "bit/s"));

    [Fact]
    public void Columns_align_on_screen_and_markup_stays_text() => Assert.Equal(
        "Name      N\n-----------\n用户      1\n[red]x  200\n",
        TextTable.Render([new("Name"), new("N", IsNumeric: true)], [["用户", "1"], ["[red]x", "200"]]));
}
