package dev.rmx.handler;

import dev.rmx.support.DriverProperties;
import java.util.List;
import java.util.Random;

class HandlerPropertiesTest extends DriverProperties {
    @Override
    protected String terminal(Random random) {
        return "handler rubout=" + (random.nextBoolean() ? "copy" : "blank") + " bits=" + (7 + random.nextInt(2));
    }

    @Override
    protected List<String> specialKeys() {
        return List.of("\r", "\n", "\033", "\177", "\003", "\017", "\020", "\021", "\022", "\023", "\030", "\032");
    }

    @Override
    protected String recovery() {
        return "type tty \"x\\^S\\^Q\"";
    }
}
