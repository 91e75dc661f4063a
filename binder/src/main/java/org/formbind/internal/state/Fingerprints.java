package org.formbind.internal.state;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import org.formbind.internal.name.ExactText;
import org.springframework.util.StringUtils;

/**
 * Hashes the text of a control, so that a post can tell what the page showed. A fingerprint is the control's format
 * and 32 bits of hash in one {@code long}.
 */
public final class Fingerprints {

    /** No fingerprint at all. Its format is {@link ControlFormat#UNKNOWN}. */
    public static final long NONE = 0;

    private static final long FIRST_REVEALING = of(ControlFormat.TEXT, 0);
    private static final int STRONG_BYTES = 12;
    private static final int LONGEST_VERBATIM = 16;

    private Fingerprints() {}

    /** The fingerprint of a control's text, whichever way a browser spells its line breaks. */
    public static long of(ControlFormat format, String text) {
        return of(format, format.revealsValue() ? hash(format, text) : 0);
    }

    /** The same for an option, whose text is in no special format. */
    public static long ofOption(String text) {
        return of(ControlFormat.TEXT, text);
    }

    private static int hash(ControlFormat format, String text) {
        return hash(format == ControlFormat.DECIMAL ? withoutTrailingZeros(text) : text, format == ControlFormat.KEY);
    }

    private static String withoutTrailingZeros(String decimal) {
        return decimal.indexOf('.') < 0 || decimal.indexOf('E') >= 0
                ? decimal
                : StringUtils.trimTrailingCharacter(StringUtils.trimTrailingCharacter(decimal, '0'), '.');
    }

    static long of(ControlFormat format, int hash) {
        return ((long) format.number() << Integer.SIZE) | Integer.toUnsignedLong(hash);
    }

    public static ControlFormat formatOf(long fingerprint) {
        return ControlFormat.at((int) (fingerprint >>> Integer.SIZE));
    }

    public static boolean revealsValue(long fingerprint) {
        return fingerprint >= FIRST_REVEALING;
    }

    public static boolean matches(long fingerprint, String text) {
        return !revealsValue(fingerprint) || hash(formatOf(fingerprint), text) == (int) fingerprint;
    }

    /**
     * A text, or a digest of it that no other text has. Seals use these, since a fingerprint is short enough to forge.
     */
    public static String strong(String text) {
        if (isShortAndPlain(text)) {
            return text;
        }
        ByteBuffer units = ByteBuffer.allocate(text.length() * Character.BYTES);
        units.asCharBuffer().put(text);
        try {
            byte[] digest = MessageDigest.getInstance("SHA-256").digest(units.array());
            return '#' + Base64.getEncoder().encodeToString(Arrays.copyOf(digest, STRONG_BYTES));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A digest has one character more than these, so the two cannot be confused. */
    private static boolean isShortAndPlain(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (i == LONGEST_VERBATIM || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    /** FNV-1a with a final mix. {@code String.hashCode} would take an edit from "Aa" to "BB" for none. */
    private static int hash(String text, boolean asItIs) {
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < text.length(); i++) {
            char unit = text.charAt(i);
            if ((unit < ' ' || Character.isSurrogate(unit)) && !asItIs) {
                return hash(ExactText.inManyLines(text), true);
            }
            hash = (hash ^ unit) * 0x100000001b3L;
        }
        hash = (hash ^ (hash >>> 32)) * 0xff51afd7ed558ccdL;
        return (int) (hash >>> 32);
    }
}
