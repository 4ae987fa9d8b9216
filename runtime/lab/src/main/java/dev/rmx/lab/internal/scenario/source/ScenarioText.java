package dev.rmx.lab.internal.scenario.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;

/** Reads a text file in whichever Unicode form an editor saved it. */
public final class ScenarioText {
    /** Stands for bytes that are not text. They are an error only outside comments. */
    public static final char UNDECODED = '\uFFFF';

    private ScenarioText() {}

    public static String read(Path file) {
        return read(file, Limits.FILE_BYTES);
    }

    public static String read(Path file, int limit) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(limit + 1);
            if (bytes.length > limit) {
                throw new ScenarioError(
                        file.toString(), "the file is larger than the limit of " + (limit >> 20) + " MiB");
            }
            return decode(bytes);
        } catch (NoSuchFileException missing) {
            throw new ScenarioError(file.toString(), "no such file or folder");
        } catch (AccessDeniedException denied) {
            throw new ScenarioError(file.toString(), "permission denied");
        } catch (IOException failure) {
            throw new ScenarioError(file.toString(), "cannot be read: " + failure.getMessage());
        }
    }

    static String decode(byte[] bytes) throws CharacterCodingException {
        String text = charsetOf(bytes)
                .newDecoder()
                .onMalformedInput(CodingErrorAction.REPLACE)
                .replaceWith(String.valueOf(UNDECODED))
                .decode(ByteBuffer.wrap(bytes))
                .toString();
        // Some Windows tools end a file with Control-Z.
        return text.substring(text.startsWith("\uFEFF") ? 1 : 0, text.length() - (text.endsWith("\u001A") ? 1 : 0));
    }

    /** Without a byte-order mark, a scenario's first character is ASCII, so its zero bytes give the form away. */
    private static Charset charsetOf(byte[] bytes) {
        String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
        if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        } else if (start.matches("0000feff|000000..")) {
            return Charset.forName("UTF-32BE");
        } else if (start.matches("(fffe|..00).*")) {
            return StandardCharsets.UTF_16LE;
        }
        return start.matches("(feff|00..).*") ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_8;
    }
}
