package dev.rmx.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rmx.lab.internal.scenario.source.Limits;
import dev.rmx.lab.internal.scenario.source.ScenarioText;
import dev.rmx.support.ScenarioRuns;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScenarioTextTest {
    private static final String CLEAN =
            "mailbox box # caf\u00E9\nsend box \"\u00E9\" + \"\\^?\"*2\nreceive box as got\nexpect got status=E$OK\n";
    private static final String OUTCOME = "got status=E$OK data=\"\\xc3\\xa9\\^?\\^?\" actual=4";

    @TempDir
    Path folder;

    private String read(byte[] bytes) throws IOException {
        return ScenarioText.read(Files.write(folder.resolve("f.rmx"), bytes));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void everyUnicodeFormAndLineEndGivesTheSameResult(String charset) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            for (String end : List.of("\n", "\r\n", "\r")) {
                assertThat(ScenarioRuns.outcome(
                                read((mark + CLEAN.replace("\n", end)).getBytes(Charset.forName(charset))), 1))
                        .isEqualTo(OUTCOME);
            }
        }
    }

    @Test
    void soDoTabsCapitalsAndNonBreakingSpaces() {
        String shouted =
                "MAILBOX\tbox\n\tSend\u00A0box \"\u00E9\"+\"\\^?\" * 2\nRECEIVE box AS got\nEXPECT got STATUS = e$ok";
        assertThat(ScenarioRuns.outcome(shouted, 1)).isEqualTo(OUTCOME);
    }

    @Test
    void aLegacyCodePageIsRefusedInATextButNotInAComment() throws IOException {
        String text = read(CLEAN.getBytes(StandardCharsets.ISO_8859_1));
        assertThatThrownBy(() -> ScenarioRuns.run(text, 1))
                .hasMessageStartingWith("test.rmx:2:11: these bytes are not UTF-8");
    }

    @Test
    void aFilePastTheLimitIsRefused() {
        assertThatThrownBy(() -> read(new byte[Limits.FILE_BYTES + 1]))
                .hasMessageContaining("larger than the limit of 4 MiB");
    }
}
