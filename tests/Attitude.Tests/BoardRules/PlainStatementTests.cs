using Attitude.NanoRunner;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Attitude.Tests.BoardRules;

/// <summary>In the firmware a statement does one thing: no expression assigns on the way, and no conditional holds another.</summary>
public class PlainStatementTests
{
    private const string Assigns = "an assignment inside an expression", Nests = "a nested conditional";

    [Fact]
    public void NoStatementOfTheFirmwareIsCrowded()
    {
        string folder = Checkout.PathOf("firmware");
        string[] findings =
        [
            .. from path in SourceFile.PathsUnder(folder)
               from finding in Crowding(File.ReadAllText(path))
               select $"{Path.GetRelativePath(folder, path)}:{finding.Line}: {finding.Problem}",
        ];
        Assert.True(findings.Length == 0, string.Join('\n', findings));
    }

    [Theory]
    [InlineData("void F() { a = b = 0; }", Assigns)]
    [InlineData("void F() { if ((a += 1) > 2) { } }", Assigns)]
    [InlineData("void F() { c[a++] = 0; }", Assigns)]
    [InlineData("void F() { while (--a > 0) { } }", Assigns)]
    [InlineData("void F() { for (; a-- > 0;) { } }", Assigns)]
    [InlineData("int F() { return a = 1; }", Assigns)]
    [InlineData("int F() => a++;", Assigns)]
    [InlineData("int P => a = 1;", Assigns)]
    [InlineData("int[] c = { a = 1 };", Assigns)]
    [InlineData("int F() => a > 0 ? 1 : a < 0 ? -1 : 0;", Nests)]
    [InlineData("int F() => a > 0 ? G(b > 0 ? 1 : 2) : 0;", Nests)]
    public void TheCheckFindsACrowdedStatement(string member, string problem) =>
        Assert.Equal([(1, problem)], Crowding($"class C {{ {member} }}"));

    [Theory]
    [InlineData("void F() { a = b > 0 ? 1 : 2; a++; }")]
    [InlineData("void F() { for (a = 0; a < 3; a++) { } }")]
    [InlineData("void F() => a = 1;")]
    [InlineData("C() => a = 1;")]
    [InlineData("int P { set => a = value; }")]
    [InlineData("object F() => new C { a = 1 };")]
    public void TheCheckPassesAPlainOne(string member) => Assert.Empty(Crowding($"class C {{ {member} }}"));

    private static IEnumerable<(int Line, string Problem)> Crowding(string source) => (
        from node in CSharpSyntaxTree.ParseText(source).GetRoot().DescendantNodes()
        let problem = ProblemOf(node)
        where problem is not null
        select (node.GetLocation().GetLineSpan().StartLinePosition.Line + 1, problem)).Distinct();

    private static string ProblemOf(SyntaxNode node)
    {
        if (IsAssignment(node) && !StandsAlone(node))
        {
            return Assigns;
        }

        IEnumerable<SyntaxNode> around = node.Ancestors().TakeWhile(outer => outer is not StatementSyntax);
        return node is ConditionalExpressionSyntax && around.Any(outer => outer is ConditionalExpressionSyntax) ? Nests : null;
    }

    private static bool IsAssignment(SyntaxNode node) => node is AssignmentExpressionSyntax || node.Kind()
        is SyntaxKind.PreIncrementExpression or SyntaxKind.PostIncrementExpression or SyntaxKind.PreDecrementExpression or SyntaxKind.PostDecrementExpression;

    // Whether nothing uses the assignment's value.
    private static bool StandsAlone(SyntaxNode assignment) => assignment.Parent switch
    {
        ExpressionStatementSyntax or LambdaExpressionSyntax => true,
        ForStatementSyntax loop => loop.Condition != assignment,
        InitializerExpressionSyntax initializer => initializer.IsKind(SyntaxKind.ObjectInitializerExpression),
        ArrowExpressionClauseSyntax { Parent: MethodDeclarationSyntax method } => method.ReturnType.ToString() == "void",
        ArrowExpressionClauseSyntax body => body.Parent.Kind() is SyntaxKind.ConstructorDeclaration or SyntaxKind.SetAccessorDeclaration,
        _ => false,
    };
}
