package dev.rmx.oracle;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The table of Akka's features in docs/explore.md says what the search does. */
class FeatureTableTest {
    private static final Pattern ROW = Pattern.compile("(?m)^\\| (.+?) \\| (searched|fixed order|out of reach) \\|");

    static List<Feature> features() {
        return Stream.concat(ActorFeatures.ALL.stream(), LibraryFeatures.ALL.stream())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("features")
    void isTreatedAsItsRowSays(Feature feature) {
        feature.verify();
    }

    @Test
    void eachRowHasAProgramAndEachProgramARow() throws IOException {
        String page = Files.readString(Path.of(System.getProperty("rmx.root"), "docs/explore.md"));
        assertThat(ROW.matcher(page).results().map(row -> row.group(1) + ": " + row.group(2)))
                .containsExactlyInAnyOrderElementsOf(features().stream()
                        .map(feature -> feature.name() + ": " + feature.treatment())
                        .toList());
    }
}
