package dev.sagitta.text;

import static dev.sagitta.Arrow.tableBuilder;
import static dev.sagitta.type.Types.list;
import static dev.sagitta.type.Types.utf8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sagitta.table.Table;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.CustomNode;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;
import org.junit.jupiter.api.Test;

class MarkdownTest {
  @Test
  void numbersAreSetToTheRight() {
    Table table =
        tableBuilder()
            .column("user_id", Arrays.asList(1, null))
            .column("tags", List.of(List.of("a|b"), List.of()), list(utf8()))
            .build();
    assertThat(TextFormat.markdown().format(table))
        .isEqualTo(
            """
            | user_id | tags |
            | ---: | --- |
            | 1 | ["a\\|b"] |
            | null | [] |
            """);
  }

  @Test
  void aWebAddressIsBrokenUpSoThatItIsNotLinked() {
    List<String> texts = List.of("https://x.org/~b", "www.x.org", "a:/ w.", ":");
    String markdown = TextFormat.markdown().format(tableBuilder().column("u", texts).build());

    assertThat(markdown).contains("https\\://x.org/\\~b", "www\\.x.org", "| a:/ w. |");
    assertThat(cellsOf(markdown).subList(1, 5)).isEqualTo(texts);
  }

  @Test
  void aMarkdownParserFindsNothingButTheText() {
    List<String> pieces =
        List.of(
            "a", "|", "\\", "`", "*", "_", "~~", "[x](y)", "![", "<b>", "&lt;", "$", "#", "\n",
            "\u001b", "\u202e", "é", "\"");
    Random random = new Random(6);
    List<String> texts = new ArrayList<>();
    while (texts.size() < 1_000) {
      texts.add(
          random
              .ints(1 + random.nextInt(6), 0, pieces.size())
              .mapToObj(pieces::get)
              .collect(Collectors.joining()));
    }
    Table table = tableBuilder().column(texts.get(0), texts.subList(1, texts.size())).build();
    assertThat(cellsOf(TextFormat.markdown().format(table)))
        .isEqualTo(
            texts.stream()
                .map(
                    text ->
                        text.replace("\n", "\\n")
                            .replace("\u001b", "\\u001b")
                            .replace("\u202e", "\\u202e"))
                .toList());
  }

  private static List<String> cellsOf(String markdown) {
    List<String> cells = new ArrayList<>();
    Parser.builder()
        .extensions(List.of(TablesExtension.create()))
        .build()
        .parse(markdown)
        .accept(
            new AbstractVisitor() {
              @Override
              public void visit(CustomNode node) {
                if (node instanceof TableCell) {
                  assertThat(node.getFirstChild())
                      .isInstanceOf(Text.class)
                      .isSameAs(node.getLastChild());
                  cells.add(((Text) node.getFirstChild()).getLiteral());
                }
                visitChildren(node);
              }
            });
    return cells;
  }
}
