using System.Text.RegularExpressions;
using Noma.Testing;

namespace Noma.Shell.Tests.Layout;

public sealed partial class LinkTests
{
    [Fact]
    public void Every_relative_link_of_the_docs_leads_to_a_file_and_a_heading()
    {
        var links = (
            from page in Pages(Repository.PathOf())
            from link in Link().Matches(Prose(page))
            select (Page: page, Target: link.Groups["path"].Value, Anchor: link.Groups["anchor"].Value)).ToList();

        var dead = links.Where(link => !Resolves(link.Page, link.Target, link.Anchor))
            .Select(link => $"{Path.GetRelativePath(Repository.PathOf(), link.Page)}: {link.Target}#{link.Anchor}").ToList();

        Assert.Contains(links, link => link.Anchor.Length > 0);
        Assert.True(dead.Count == 0, string.Join('\n', dead));
    }

    private static bool Resolves(string page, string target, string anchor)
    {
        var path = target.Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, target);
        return anchor.Length == 0 ? Path.Exists(path) : File.Exists(path) && Anchors(path).Contains(anchor);
    }

    /// <summary>As GitHub makes them.</summary>
    private static IEnumerable<string> Anchors(string page) => Heading().Matches(Prose(page))
        .Select(heading => Punctuation().Replace(heading.Groups[1].Value.ToLowerInvariant(), "").Replace(' ', '-'));

    private static string Prose(string page) => CodeBlock().Replace(File.ReadAllText(page), "");

    // What builds and tools leave behind can hold copies of pages, away from their targets.
    private static IEnumerable<string> Pages(string folder) => Directory.GetDirectories(folder)
        .Where(inner => Path.GetFileName(inner) is not ("bin" or "obj" or "build" or "artifacts" or ['.', ..]))
        .SelectMany(Pages).Concat(Directory.GetFiles(folder, "*.md"));

    [GeneratedRegex(@"\]\((?<path>[^):#]*)(#(?<anchor>[^)]*))?\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"^#+ (.*)", RegexOptions.Multiline)]
    private static partial Regex Heading();

    [GeneratedRegex(@"[^\w\- ]")]
    private static partial Regex Punctuation();

    [GeneratedRegex("```.*?```", RegexOptions.Singleline)]
    private static partial Regex CodeBlock();
}
