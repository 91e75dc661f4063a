package org.formbind.internal.state;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.formbind.error.FormSetupException;
import org.jspecify.annotations.Nullable;

/** The keys of {@code formbind.secrets}. The first signs, and all verify. */
public final class Secrets {
    public static final Secrets NONE = new Secrets(List.of());
    public static final String ADVICE =
            "Set formbind.secrets to a random text of at least 32 characters, such as the output of: openssl rand -base64 32";

    private static final String ALGORITHM = "HmacSHA256";
    private static final int SHORTEST = 32;
    private static final int ID_BYTES = 4;
    private static final int HASH_BYTES = 12;

    /** Which key signed, and then the HMAC. */
    static final int SIGNATURE_BYTES = ID_BYTES + 32;

    private final List<SecretKeySpec> keys;

    private final List<byte[]> ids;

    /** What a signature is worth. */
    enum Verdict {
        VALID,
        /** It names a key that this application does not have, or no longer. */
        UNKNOWN_KEY,
        FORGED
    }

    /** Refuses a secret that is too short to be safe. */
    public Secrets(List<String> secrets) {
        for (int i = 0; i < secrets.size(); i++) {
            if (secrets.get(i).length() < SHORTEST) {
                throw new FormSetupException("Secret " + (i + 1) + " of formbind.secrets has only "
                        + secrets.get(i).length() + " characters. " + ADVICE);
            }
        }
        this.keys = secrets.stream()
                .map(secret -> new SecretKeySpec(secret.getBytes(StandardCharsets.UTF_8), ALGORITHM))
                .toList();
        this.ids = keys.stream()
                .map(key -> Arrays.copyOf(mac(key, "key"), ID_BYTES))
                .toList();
    }

    public boolean isEmpty() {
        return keys.isEmpty();
    }

    /** Stands for a text without giving it away. {@code subject} says what sort of text it is, such as {@code user}. */
    public String hash(String subject, @Nullable String text) {
        return hash(keys.get(0), subject, text);
    }

    /** Whether any key made this hash of that text. */
    public boolean isHashOf(String hash, String subject, @Nullable String text) {
        return keys.stream().anyMatch(key -> hash(key, subject, text).equals(hash));
    }

    /** Stands for a variable of a path or query. Its name and its value can each be checked. */
    public String variable(String name, String value) {
        return hash("name", name) + ' ' + hash("variable", name + '=' + value);
    }

    public boolean isVariableNamed(String variable, String name) {
        return isHashOf(variable.substring(0, variable.indexOf(' ')), "name", name);
    }

    public boolean isVariable(String variable, String name, String value) {
        return isHashOf(variable.substring(variable.indexOf(' ') + 1), "variable", name + '=' + value);
    }

    byte[] signature(byte[] body) {
        return ByteBuffer.allocate(SIGNATURE_BYTES)
                .put(ids.get(0))
                .put(mac(keys.get(0), body, body.length))
                .array();
    }

    /** Checks the signature that follows the body. */
    Verdict verify(byte[] data, int bodyEnd) {
        for (int i = 0; i < keys.size(); i++) {
            if (Arrays.equals(ids.get(i), 0, ID_BYTES, data, bodyEnd, bodyEnd + ID_BYTES)) {
                byte[] given = Arrays.copyOfRange(data, bodyEnd + ID_BYTES, bodyEnd + SIGNATURE_BYTES);
                return MessageDigest.isEqual(mac(keys.get(i), data, bodyEnd), given) ? Verdict.VALID : Verdict.FORGED;
            }
        }
        return Verdict.UNKNOWN_KEY;
    }

    private static String hash(SecretKeySpec key, String subject, @Nullable String text) {
        return text == null
                ? ""
                : Base64.getEncoder().encodeToString(Arrays.copyOf(mac(key, subject + ' ' + text), HASH_BYTES));
    }

    /** These texts begin with a letter and page state with its format's number, so neither can pass for the other. */
    private static byte[] mac(SecretKeySpec key, String text) {
        byte[] data = text.getBytes(StandardCharsets.UTF_8);
        return mac(key, data, data.length);
    }

    private static byte[] mac(SecretKeySpec key, byte[] data, int length) {
        try {
            Mac mac = Mac.getInstance(ALGORITHM);
            mac.init(key);
            mac.update(data, 0, length);
            return mac.doFinal();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
