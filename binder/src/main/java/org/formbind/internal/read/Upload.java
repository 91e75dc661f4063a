package org.formbind.internal.read;

import java.util.List;

/**
 * A posted file.
 *
 * @param chosen false for the empty part that a browser sends when no file was picked
 * @param views the file as each of the types that can stand for it
 */
public record Upload(boolean chosen, String fileName, List<Object> views) {

    /** A node that holds this file alone. */
    public PostedField asNode(String key) {
        PostedField node = new PostedField(key, PostedField.Syntax.SUBSCRIPT);
        node.extras().uploads.add(this);
        return node;
    }
}
