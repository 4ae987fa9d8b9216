package dev.rmx.cluster.internal.wire;

import static java.util.Objects.requireNonNull;

import akka.actor.typed.ActorRef;
import akka.actor.typed.ActorSystem;
import akka.util.ByteString;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.cbor.CBORFactory;
import dev.rmx.nucleus.Call;
import dev.rmx.nucleus.Job;
import dev.rmx.nucleus.Status;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The wire format, in CBOR. Null, booleans, integers, text and bytes are CBOR's own, and any other value is an array of
 * its code in {@link WireTypes} and its fields. Any thread may use it.
 */
public final class Codec {
    /** Changes only if the rules above do. Adding a type or a field does not. */
    public static final String VERSION = "1";

    public static final int LARGEST_MESSAGE = 16 << 20;
    private static final int DEEPEST = 16;
    private static final CBORFactory CBOR = new CBORFactory();

    /** What can be learnt from a message that cannot be read. */
    public record Header(int code, long id) {
        public boolean isCall() {
            return code == WireTypes.INVOKE || code == WireTypes.WITHDRAW || code == WireTypes.MOVE;
        }

        public boolean isAnswer() {
            return code == WireTypes.ANSWERED;
        }
    }

    private final WireTypes types;

    /** @param root answers for the copies of segments that arrive */
    public Codec(ActorSystem<?> system, Addresses addresses, Job root) {
        types = new WireTypes(system, addresses, root);
    }

    /** @throws WireException if it cannot travel */
    public byte[] encode(Object value) {
        return encode(value, UnaryOperator.identity());
    }

    /** @param redirect gives the reference to write for each that the value has */
    public byte[] encode(Object value, UnaryOperator<ActorRef<?>> redirect) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
        try (JsonGenerator out = CBOR.createGenerator(bytes)) {
            write(out, value, redirect);
        } catch (IOException badText) {
            throw new WireException(Status.PARAM, "it cannot be written: " + badText.getMessage());
        }
        if (bytes.size() > LARGEST_MESSAGE) {
            throw new WireException(
                    Status.LIMIT, "it takes " + bytes.size() + " bytes, and at most 16 MiB can travel at once");
        }
        return bytes.toByteArray();
    }

    private void write(JsonGenerator out, @Nullable Object value, UnaryOperator<ActorRef<?>> redirect)
            throws IOException {
        if (value == null) {
            out.writeNull();
        } else if (value instanceof String text) {
            out.writeString(text);
        } else if (value instanceof Integer || value instanceof Long) {
            out.writeNumber(((Number) value).longValue());
        } else if (value instanceof Boolean flag) {
            out.writeBoolean(flag);
        } else if (value instanceof ByteString bytes) {
            out.writeBinary(bytes.toArrayUnsafe());
        } else {
            WireType<?> type = types.of(value);
            if (type == null) {
                throw WireException.cannotTravel(inWords(value));
            }
            out.writeStartArray();
            out.writeNumber(type.code());
            for (Object field :
                    type.fieldsOf(type.type() == ActorRef.class ? redirect.apply((ActorRef<?>) value) : value)) {
                write(out, field, redirect);
            }
            out.writeEndArray();
        }
    }

    private static String inWords(Object value) {
        if (value instanceof Job.CreateTask) {
            return "a task's body";
        }
        return value instanceof Call ? "this call" : "a " + value.getClass().getSimpleName();
    }

    /** @throws WireException if the bytes are not a whole value that this release knows */
    public Object decode(byte[] bytes) {
        try (JsonParser in = CBOR.createParser(bytes)) {
            in.nextToken();
            return requireNonNull(read(in, 0));
        } catch (WireException known) {
            throw known;
        } catch (IOException | RuntimeException malformed) {
            throw new WireException(Status.SUPPORT, "a message between members cannot be read: " + malformed);
        }
    }

    private @Nullable Object read(JsonParser in, int depth) throws IOException {
        return switch (requireNonNull(in.currentToken(), "it ends early")) {
            case VALUE_NULL -> null;
            case VALUE_STRING -> in.getText();
            case VALUE_NUMBER_INT -> narrowest(in.getLongValue());
            case VALUE_TRUE, VALUE_FALSE -> in.getBooleanValue();
            case VALUE_EMBEDDED_OBJECT -> ByteString.fromArrayUnsafe(in.getBinaryValue());
            case START_ARRAY -> readTyped(in, depth + 1);
            default -> throw new IOException("it has a " + in.currentToken());
        };
    }

    /** Reflection widens an Integer for a long field, and never narrows a Long. */
    private static Object narrowest(long number) {
        if (number == (int) number) {
            return (int) number;
        }
        return number;
    }

    private Object readTyped(JsonParser in, int depth) throws IOException {
        if (depth > DEEPEST) {
            throw new IOException("it nests more than " + DEEPEST + " deep");
        }
        in.nextToken();
        WireType<?> type = types.withCode(in.getIntValue());
        List<@Nullable Object> fields = new ArrayList<>();
        while (requireNonNull(in.nextToken(), "it ends early") != JsonToken.END_ARRAY) {
            if (fields.size() < type.arity()) {
                fields.add(read(in, depth));
            } else {
                in.skipChildren();
            }
        }
        return type.build().apply(new WireType.Fields(fields));
    }

    /** The code is 0 if not even this much can be read. */
    public static Header header(byte[] bytes) {
        try (JsonParser in = CBOR.createParser(bytes)) {
            in.nextToken();
            return new Header(in.nextIntValue(0), in.nextLongValue(0));
        } catch (IOException malformed) {
            return new Header(0, 0);
        }
    }
}
