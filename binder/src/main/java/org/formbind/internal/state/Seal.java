package org.formbind.internal.state;

import java.util.ArrayList;
import java.util.List;

/**
 * The user, objects and addresses that a signed part of the page state is valid for. Names and ids are held as keyed hashes.
 *
 * @param user the hash of the signed-in user's name; empty for nobody
 * @param rendering the same for all parts of one form in one response
 * @param addresses where the page can post it
 * @param origin the path of the request that rendered it
 * @param exactAddresses false before format 4, where an address does not tell {@code %3B} from a semicolon
 * @param variables of that request's path and query, each as {@link Secrets#variable} writes it
 */
public record Seal(
        String user,
        String rendering,
        List<String> addresses,
        String origin,
        boolean exactAddresses,
        List<String> variables,
        List<SealedObject> objects) {
    /** Leads an address that is the page's own, whose query the visitor chose and the author did not. */
    public static final String OWN_ADDRESS = "=";

    /** Leads the name of a linked field that no link has set, but a post from a page that was sealed for someone else. */
    public static final String INHERITED = "=";

    /**
     * A model attribute that the part was rendered for.
     *
     * @param type the hash of its class's name
     * @param ids the hashes of its id, before and after a post with errors; none if it has no id
     * @param linkedFields the fields that the query of the page's link had set
     */
    public record SealedObject(String name, String type, List<String> ids, List<String> linkedFields) {}

    void write(StateBytes bytes) {
        bytes.putText(user);
        bytes.putText(rendering);
        bytes.putTexts(addresses);
        bytes.putText(origin);
        bytes.putTexts(variables);
        bytes.putNumber(objects.size());
        for (SealedObject object : objects) {
            bytes.putText(object.name);
            bytes.putText(object.type);
            bytes.putTexts(object.ids);
            bytes.putTexts(object.linkedFields);
        }
    }

    /** Format 2 has the form's address in place of a rendering, its variables as {@code name=value}, and no objects. */
    static Seal read(StateBytes bytes, int format, Secrets secrets) {
        String user = bytes.text();
        String rendering = bytes.text();
        List<String> addresses = bytes.texts();
        String origin = bytes.text();
        List<String> variables = bytes.texts();
        if (format == 2) {
            List<String> hashed = secrets.isEmpty()
                    ? List.of()
                    : variables.stream()
                            .map(pair -> pair.split("=", 2))
                            .map(pair -> secrets.variable(pair[0], pair[1]))
                            .toList();
            return new Seal(user, rendering, addresses, origin, false, hashed, List.of());
        }
        List<SealedObject> objects = new ArrayList<>(1);
        for (int left = bytes.count(); left > 0; left--) {
            objects.add(new SealedObject(bytes.text(), bytes.text(), bytes.texts(), bytes.texts()));
        }
        return new Seal(user, rendering, addresses, origin, format >= 4, variables, objects);
    }
}
