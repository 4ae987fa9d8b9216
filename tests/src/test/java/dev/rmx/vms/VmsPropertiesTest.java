package dev.rmx.vms;

import dev.rmx.support.DriverProperties;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;

class VmsPropertiesTest extends DriverProperties {
    @Override
    protected String terminal(Random random) {
        String set = some(
                random,
                ",",
                "ansicrt",
                "escape",
                "hostsync",
                "insert",
                "eightbit",
                "mechtab",
                "fallback",
                "pasthru",
                "altypeahd",
                "notypeahd");
        String clear = some(random, ",", "editing", "scope", "wrap", "ttsync");
        return "vms width=" + (5 + random.nextInt(80)) + " typeahead=" + random.nextInt(60)
                + (random.nextBoolean() ? " duplex=half" : "")
                + (random.nextBoolean() ? " utf8=yes" : "")
                + (set.isEmpty() ? "" : " set=" + set)
                + (clear.isEmpty() ? "" : " clear=" + clear);
    }

    @Override
    protected List<String> specialKeys() {
        return List.of(
                "\r",
                "\r",
                "\n",
                "\t",
                "\b",
                "\177",
                "\001",
                "\002",
                "\003",
                "\004",
                "\005",
                "\006",
                "\017",
                "\021",
                "\021",
                "\022",
                "\023",
                "\025",
                "\030",
                "\031",
                "\032",
                "\033",
                "\033[A",
                "\033[C",
                "\033[D",
                "\033[15~",
                "\033OP",
                "\233",
                "\303\251",
                "\346\227\245",
                "\314\201");
    }

    @Override
    protected String readOptions(Random random) {
        return " "
                + some(
                        random,
                        " ",
                        "noecho",
                        "cvtlow",
                        "purge",
                        "escape",
                        "trmnoecho",
                        "nofiltr",
                        "prompt=\"\\r\\n$ \"",
                        "terminators=\"e\\r\"",
                        "overflow=3",
                        "timeout=0ms");
    }

    @Override
    protected String recovery() {
        return "cancel a\ncancel b\nset-mode a set=ttsync clear=pasthru\ntype tty \"\\^Y\"\nset-mode a width=80";
    }

    private static String some(Random random, String separator, String... words) {
        return Stream.of(words).filter(word -> random.nextInt(5) == 0).collect(Collectors.joining(separator));
    }
}
