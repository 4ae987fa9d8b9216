package dev.rmx.e2e;

import static dev.rmx.e2e.Project.rmx;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The timeline page, as headless Chromium shows it. */
class HtmlTest {
    @TempDir
    Path folder;

    private Path page(String command, String scenario) throws IOException {
        Path page = folder.resolve("page.html");
        rmx(command, Files.writeString(folder.resolve("s.rmx"), scenario), "--html", page);
        return page;
    }

    /** The document after its scripts have run, without them. */
    private String shown(Path page, String fragment) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Project.program("chromium", "chromium-browser", "google-chrome"),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + Files.createTempDirectory(folder, "profile"),
                "--window-size=1400,900",
                "--dump-dom"));
        if (System.getProperty("user.name").equals("root")) {
            command.add("--no-sandbox");
        }
        command.add(page.toUri() + fragment);
        return Project.process(folder, "", command.toArray(String[]::new))
                .out()
                .replaceAll("(?s)<(script|style)[^>]*+>.*?</\\1>", "");
    }

    @Test
    void aFailureIsDrawnWithItsLanesArrowsBarsAndQueues() throws Exception {
        String shown = shown(
                page("explore", Files.readString(Project.ROOT.resolve("tests/scenarios/races/opposite-order.rmx"))),
                "");
        assertThat(shown)
                .contains(
                        ">ann</div>",
                        ">left</div>",
                        "class=\"arrow\"",
                        "class=\"hold\"></rect>",
                        "class=\"wait\"></rect>",
                        "class=\"broken\"")
                .contains("<td>left</td><td>held by ann; waiting: bob</td>")
                .containsPattern("<pre id=\"failure\">[^<]*deadlock");
    }

    @Test
    void theScreenIsThatOfTheSelectedStepAndTextStaysText() throws Exception {
        String hostile = "</script><img src=x onerror=alert(1)><!--/*DATA*/";
        Path page = page(
                "run",
                "terminal tty handler\nconnection c tty\nwrite c \"first\\n\"\nwrite c \"" + hostile + "\"\nnote \""
                        + hostile + "\"");
        assertThat(shown(page, "#step=1")).contains("<pre class=\"screen\"></pre>");
        assertThat(shown(page, "#step=9999"))
                .contains("<pre class=\"screen\">first\n&lt;/script&gt;&lt;img src=x")
                .doesNotContain("<img");
        assertThat(Files.readString(page)).doesNotContainPattern("(src|href)=[\"']");
    }

    @Test
    void aPageOpensWhereTheRunFailedAndShowsHowOftenEachOutcomeCame() throws Exception {
        String shown = shown(
                page(
                        "explore",
                        "variable n = 0\nmailbox unused\ntask t copies=2\nset n = n + 1\nset n = n * 10\nend\nalways n != 11\nstart t"),
                "");
        assertThat(shown)
                .contains(
                        "<pre id=\"selected\">n makes line 7 fail</pre>",
                        "<td>n</td><td>= 11</td>",
                        ">reads n = 10</text>")
                .contains("<option>1. fails: line 7: always n != 11; n=110</option>", ">line 8: start t</text>")
                .doesNotContain("line 2: mailbox", ">unused</div>")
                .containsPattern(
                        "<tr class=\"fails\"><td class=\"count\">\\d+</td><td class=\"count\">[\\d.]+%</td>.*FAILS: n=110</a>");
    }

    @Test
    void onlyTheRowsInViewOfALongRunAreInTheDocument() throws Exception {
        String turns = "repeat 1500\nreceive-control r\nsend-control\nend\nend\n";
        String shown = shown(
                page("run", "region r\ntask a\n" + turns + "task b\n" + turns + "start a b\njoin"), "#step=15000");
        assertThat(shown).containsPattern("Step 15000 of \\d{5}").contains("enters r");
        assertThat(shown.split("<text", -1).length).isBetween(30, 200);
    }
}
