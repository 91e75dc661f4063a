package org.formbind.internal.read;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Decodes a JSON body from UTF-8, UTF-16, UTF-32 or the declared charset. Bytes that are not valid in it are refused, and never replaced. */
final class JsonEncoding {

    private static final Charset UTF_32BE = Charset.forName("UTF-32BE");
    private static final Charset UTF_32LE = Charset.forName("UTF-32LE");
    private static final char BYTE_ORDER_MARK = (char) 0xFEFF;

    private JsonEncoding() {}

    static CharBuffer decode(byte[] body, @Nullable Charset declared) {
        Charset charset = evident(body);
        if (charset == null) {
            charset = declared == null ? StandardCharsets.UTF_8 : declared;
        }
        ByteBuffer bytes = ByteBuffer.wrap(body);
        try {
            CharBuffer text = charset.newDecoder().decode(bytes);
            while (text.hasRemaining() && text.charAt(0) == BYTE_ORDER_MARK) {
                text.get();
            }
            return text;
        } catch (CharacterCodingException e) {
            throw Refusals.malformed("The JSON is not valid " + charset.name() + " at byte " + (bytes.position() + 1)
                    + ". Save it as UTF-8, or name its charset in the Content-Type header.");
        }
    }

    /** JSON starts with an ASCII character or a byte-order mark, so its first bytes give the wide encodings away. */
    private static @Nullable Charset evident(byte[] body) {
        int a = at(body, 0);
        int b = at(body, 1);
        if (a == 0xEF && b == 0xBB && at(body, 2) == 0xBF) {
            return StandardCharsets.UTF_8;
        }
        if (a == 0 && b == 0) {
            return UTF_32BE;
        }
        if (a == 0 || (a == 0xFE && b == 0xFF)) {
            return StandardCharsets.UTF_16BE;
        }
        if (b == 0 || (a == 0xFF && b == 0xFE)) {
            return at(body, 2) == 0 && at(body, 3) == 0 ? UTF_32LE : StandardCharsets.UTF_16LE;
        }
        return null;
    }

    private static int at(byte[] body, int offset) {
        return offset < body.length ? Byte.toUnsignedInt(body[offset]) : -1;
    }
}
