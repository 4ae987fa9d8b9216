package dev.rmx.e2e;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompletionTest {
    /** Calls whatever function the script has registered for rmx, as bash does at a Tab. */
    private static final String PRESS_TAB = """
            source completion.bash
            COMP_LINE=$1
            read -ra COMP_WORDS <<<"$COMP_LINE"
            COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
            $(complete -p rmx | sed 's/.* -F \\([^ ]*\\) .*/\\1/')
            printf '%s\\n' "${COMPREPLY[@]}"
            """;

    @TempDir
    Path folder;

    private List<String> offeredAfter(String typed) throws Exception {
        return Project.process(folder, "", Project.program("bash"), "-c", PRESS_TAB, "bash", typed)
                .out()
                .lines()
                .toList();
    }

    @Test
    void bashCompletesCommandsOptionsTheirValuesAndFiles() throws Exception {
        Files.writeString(
                folder.resolve("completion.bash"), Project.rmx("completion").out());
        Files.createFile(folder.resolve("race.rmx"));
        assertThat(offeredAfter("rmx ex")).containsExactly("explore");
        assertThat(offeredAfter("./rmx explore --str")).containsExactly("--strategy");
        assertThat(offeredAfter("rmx console --driver v")).containsExactly("vms");
        assertThat(offeredAfter("rmx run --trace ra")).containsExactly("race.rmx");
    }
}
