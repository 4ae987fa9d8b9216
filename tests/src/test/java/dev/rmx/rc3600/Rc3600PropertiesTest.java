package dev.rmx.rc3600;

import dev.rmx.support.DriverProperties;
import java.util.List;
import java.util.Random;

class Rc3600PropertiesTest extends DriverProperties {
    @Override
    protected String terminal(Random random) {
        return "rc3600 model=f" + (12 + random.nextInt(5)) + (random.nextBoolean() ? " utf8=yes" : "");
    }

    @Override
    protected List<String> specialKeys() {
        return List.of(
                "\r",
                "\n",
                "\033",
                "\034",
                "\177",
                "\b",
                "\005",
                "\007",
                "\007a\r",
                "\007B\n",
                "\0",
                "\021",
                "\210",
                "\206",
                "\303\251",
                "\346\227\245");
    }

    @Override
    protected String readOptions(Random random) {
        return List.of("", "", "", " attention", " timeout=0s", " timeout=2s", " timeout=9s")
                .get(random.nextInt(7));
    }

    /** Closing ends the inputs, and a line end any name that a BELL began. */
    @Override
    protected String recovery() {
        return "close a\nclose b\ntype tty \"\\r\"";
    }
}
