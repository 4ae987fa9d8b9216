package dev.rmx.cluster.internal.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import akka.actor.testkit.typed.javadsl.ActorTestKit;
import akka.actor.typed.ActorRef;
import akka.actor.typed.javadsl.Behaviors;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import dev.rmx.nucleus.Command;
import dev.rmx.nucleus.Job;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

/** Members of different releases share a cluster, so a line of the samples is never changed or removed. */
class CodecTest {
    private static final ActorTestKit KIT = ActorTestKit.create();

    /** Each text stands for an actor of its own. */
    private static final class Names implements Addresses {
        private final Map<String, ActorRef<Command>> actors = new HashMap<>();

        @Override
        public String write(ActorRef<?> actor) {
            return actor.path().name();
        }

        @Override
        public ActorRef<Command> read(String text) {
            return actors.computeIfAbsent(text, name -> KIT.spawn(Behaviors.empty(), name));
        }
    }

    static final Addresses NAMES = new Names();
    static final Job ROOT = new Job(NAMES.read("root"), "root");
    static final Codec CODEC = new Codec(KIT.system(), NAMES, ROOT);

    @AfterAll
    static void stop() {
        KIT.shutdownTestKit();
    }

    /** Each is the bytes in hexadecimal, and then what they mean. */
    private static List<String[]> samples() throws IOException {
        try (InputStream in = CodecTest.class.getResourceAsStream("format-1.txt")) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.split(" ", 2))
                    .toList();
        }
    }

    static String inWords(Object value) {
        // A plan has a function in it, and a caller an address for answers, neither of which travels.
        return value.toString()
                .replaceAll("Actor\\[[^\\]]*/([^/#\\]]*)[^/\\]]*]", "@$1")
                .replaceAll(", (newToken|replyTo)=[^\\],]*", "");
    }

    @Test
    void everySampleMeansWhatItDidAndIsWrittenAsItWas() throws IOException {
        for (String[] sample : samples()) {
            Object value = CODEC.decode(HexFormat.of().parseHex(sample[0]));
            assertThat(inWords(value)).isEqualTo(sample[1]);
            assertThat(HexFormat.of().formatHex(CODEC.encode(value)))
                    .as(sample[1])
                    .isEqualTo(sample[0]);
        }
    }

    @Test
    void everyTypeHasASample() throws IOException {
        Set<Integer> sampled = new TreeSet<>();
        for (String[] sample : samples()) {
            try (JsonParser in = new CBORFactory().createParser(HexFormat.of().parseHex(sample[0]))) {
                for (JsonToken token; (token = in.nextToken()) != null; ) {
                    if (token == JsonToken.START_ARRAY) {
                        sampled.add(in.nextIntValue(0));
                    }
                }
            }
        }
        assertThat(sampled).isEqualTo(new WireTypes(KIT.system(), NAMES, ROOT).codes());
    }

    @Test
    void aFieldFromALaterReleaseIsSkipped() {
        // Seen(7), and then a value of the unknown type 999.
        assertThat(CODEC.decode(HexFormat.of().parseHex("9f0e079f1903e701ffff")))
                .isEqualTo(new LinkMessage.Seen(7));
    }

    @Test
    void aCallOfAnUnknownTypeStillHasItsNumber() {
        byte[] invoke = HexFormat.of().parseHex("9f0a07f6f49f1903e7ffff");
        assertThatThrownBy(() -> CODEC.decode(invoke))
                .isInstanceOf(WireException.class)
                .hasMessageContaining("wire type 999");
        assertThat(Codec.header(invoke)).isEqualTo(new Codec.Header(WireTypes.INVOKE, 7));
    }

    @Test
    void damagedBytesFailInOnlyOneWay() throws IOException {
        Random random = new Random(1);
        Codec codec = new Codec(
                KIT.system(),
                new Addresses() {
                    @Override
                    public String write(ActorRef<?> actor) {
                        return "";
                    }

                    @Override
                    public ActorRef<Command> read(String text) {
                        return ROOT.ref();
                    }
                },
                ROOT);
        for (String[] sample : samples()) {
            byte[] whole = HexFormat.of().parseHex(sample[0]);
            assertThatThrownBy(() -> codec.decode(Arrays.copyOf(whole, random.nextInt(whole.length))))
                    .isInstanceOf(WireException.class);
            for (int i = 0; i < 10; i++) {
                byte[] damaged = whole.clone();
                damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
                Throwable thrown = catchThrowable(() -> codec.decode(damaged));
                assertThat(thrown == null || thrown instanceof WireException)
                        .as("%s", thrown)
                        .isTrue();
            }
        }
        assertThatThrownBy(() -> codec.decode(HexFormat.of().parseHex("9f01".repeat(10_000))))
                .hasMessageContaining("nests");
    }
}
