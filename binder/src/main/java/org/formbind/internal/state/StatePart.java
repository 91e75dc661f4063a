package org.formbind.internal.state;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.zip.CRC32;
import org.formbind.error.RefusedPostException;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.read.LimitCounter;
import org.formbind.internal.read.Refusals;
import org.jspecify.annotations.Nullable;

/**
 * The content of one hidden {@code _formbind.page} field. A form has one, and one more after each outermost collection,
 * so that a fragment brings its own.
 *
 * @param forms the names of the model attributes that it is about
 * @param stamps on a redisplay: the identities of the objects that the failed post changed
 * @param seal null if it is not signed
 */
public record StatePart(
        Set<Trait> traits,
        List<String> forms,
        List<String> stamps,
        RenderedField root,
        @Nullable Seal seal) {
    private static final int FORMAT = 4;
    private static final int OLDEST_FORMAT = 2;

    /** The order is part of the wire format. */
    public enum Trait {
        /** It closes a {@code form} element. The other parts stand inside one, or in a fragment. */
        MAIN,
        /** It was rendered for htmx, or with no {@code form} around it, and does not know its page's address. */
        FRAGMENT,
        /** Formbind's tags were used. A form with only {@code th:field} has page state only for its seal. */
        TAGGED,
        MERGE,
        /** The page shows a post that had no page state, so what the stored object held is not known. */
        AFTER_STATELESS_POST,
        /** It shows a blank object after a post that could not be verified, so its hidden values are not the real ones. */
        BLANK_OBJECT,
        /** Some field has {@link FieldFlag#POSTPONED_CONFLICT}. */
        POSTPONED_CONFLICTS,
        /** Its form is sent by GET alone. */
        SEARCH;

        @SuppressWarnings("EnumOrdinal") // The order is pinned by the wire format.
        int bit() {
            return 1 << ordinal();
        }
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    /** The field's value. {@code secrets} sign it if it has a seal. */
    public String encode(Secrets secrets) {
        StateBytes bytes = new StateBytes();
        bytes.putNumber(FORMAT);
        bytes.putNumber(seal == null ? 0 : 1);
        bytes.putNumber(traits.stream().mapToInt(Trait::bit).sum());
        bytes.putTexts(forms);
        bytes.putTexts(stamps);
        if (seal != null) {
            seal.write(bytes);
        }
        new StateWriter(bytes).write(root);
        if (seal != null) {
            bytes.putRaw(secrets.signature(bytes.written()));
        }
        byte[] body = bytes.written();
        bytes.putInt(checksum(body, body.length));
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes.written());
    }

    /**
     * Identifies the response and the form that the part was rendered in. For an unsigned part, it tells only whether
     * that was a fragment.
     */
    public String rendering() {
        return seal != null ? seal.rendering() : is(Trait.FRAGMENT) && !is(Trait.MAIN) ? "fragment" : "";
    }

    /**
     * A field's value as bytes, which are not parsed yet.
     *
     * @throws RefusedPostException if it is damaged
     */
    static byte[] bytesOf(String text) {
        try {
            byte[] data = Base64.getUrlDecoder().decode(text);
            int end = data.length - Integer.BYTES;
            StateBytes.check(end > 2
                    && data[0] >= OLDEST_FORMAT
                    && data[0] <= FORMAT
                    && bodyEnd(data) > 2
                    && ByteBuffer.wrap(data).getInt(end) == checksum(data, end));
            return data;
        } catch (IllegalArgumentException e) {
            throw damaged();
        }
    }

    static Secrets.Verdict verify(byte[] data, Secrets secrets) {
        return isSigned(data) ? secrets.verify(data, bodyEnd(data)) : Secrets.Verdict.FORGED;
    }

    /**
     * Reads a part of any format.
     *
     * @throws RefusedPostException if it is damaged, or past a limit
     */
    static StatePart parse(byte[] data, Secrets secrets, LimitCounter counter) {
        try {
            StateBytes bytes = new StateBytes(data, bodyEnd(data));
            bytes.number();
            bytes.number();
            int bits = bytes.number();
            Set<Trait> traits = EnumSet.allOf(Trait.class);
            traits.removeIf(trait -> (bits & trait.bit()) == 0);
            List<String> forms = bytes.texts();
            List<String> stamps = bytes.texts();
            Seal seal = isSigned(data) ? Seal.read(bytes, data[0], secrets) : null;
            RenderedField root = new StateReader(bytes, counter).read();
            StateBytes.check(bytes.left() == 0);
            return new StatePart(traits, forms, stamps, root, seal);
        } catch (IllegalArgumentException | IndexOutOfBoundsException | BufferUnderflowException e) {
            throw damaged();
        }
    }

    private static boolean isSigned(byte[] data) {
        return data[1] != 0;
    }

    private static int bodyEnd(byte[] data) {
        return data.length - Integer.BYTES - (isSigned(data) ? Secrets.SIGNATURE_BYTES : 0);
    }

    private static RefusedPostException damaged() {
        return Refusals.malformed("The field " + FieldNames.PAGE + " is damaged. Open the page again.");
    }

    private static int checksum(byte[] data, int length) {
        CRC32 sum = new CRC32();
        sum.update(data, 0, length);
        return (int) sum.getValue();
    }
}
