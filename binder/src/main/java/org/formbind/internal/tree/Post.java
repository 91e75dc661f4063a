package org.formbind.internal.tree;

import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.formbind.internal.name.Names;
import org.formbind.limit.Limits;
import org.jspecify.annotations.Nullable;

/** One post: its tree of fields, and Formbind's own fields beside it. */
public final class Post {

    private static final Set<String> FRAMEWORK_FIELDS = Set.of("_csrf", "_method", "_charset_");

    private final Budget budget;
    private final Predicate<String> isProperty;
    private final Node root = new Node("", Node.Kind.MEMBER);
    private final NameWalk walk;
    private final Map<String, String[]> unparsed = new LinkedHashMap<>(0);
    private @Nullable String action;
    private @Nullable String stamp;

    /**
     * Starts an empty post.
     *
     * @param isProperty tells the target's own properties that begin with an underscore from Spring's markers
     */
    public Post(Limits limits, Predicate<String> isProperty) {
        this.budget = new Budget(limits);
        this.isProperty = isProperty;
        this.walk = new NameWalk(root, budget);
    }

    public Node root() {
        return root;
    }

    public Budget budget() {
        return budget;
    }

    public @Nullable String stamp() {
        return stamp;
    }

    /** The fields whose names are no paths. A root map may still take them as keys. */
    public Map<String, String[]> unparsed() {
        return unparsed;
    }

    public void addFields(Map<String, String[]> fields) {
        fields.forEach(this::addField);
    }

    public void addUpload(String name, Upload upload) {
        budget.spendFields(1);
        Node node = walk.open(name, 0);
        if (node != null) {
            node.extras().add(upload);
        }
    }

    /** Reads a JSON body, in the declared charset if there is one and no byte-order mark says otherwise. */
    public void setJson(byte[] body, @Nullable Charset declared) {
        budget.spendText(body.length);
        String json = JsonEncoding.decode(body, declared);
        if (!json.isBlank()) {
            root.become(new JsonTree(budget).readBody(json));
        }
    }

    /** Replaces a node's text by the JSON it holds, and tells whether it held any. */
    public boolean expandJson(Node node, int depth) {
        Node parsed = new JsonTree(budget).readEmbedded(node.text(), depth);
        if (parsed != null) {
            node.become(parsed);
        }
        return parsed != null;
    }

    /** Applies the row button that was pressed, if one was. */
    public @Nullable RowChange applyAction() {
        return action == null ? null : RowAction.parse(action).applyTo(root);
    }

    private void addField(String name, String[] texts) {
        if (name.isEmpty() || texts.length == 0) {
            return;
        }
        char first = name.charAt(0);
        if (first == '_' && name.equals(Names.PACK)) {
            for (String packed : texts) {
                PackedFields.unpack(packed, budget).forEach(this::addPlainField);
            }
        } else {
            addPlainField(name, texts);
        }
    }

    private void addPlainField(String name, String[] texts) {
        int sequence = budget.spendFields(texts.length);
        char first = name.charAt(0);
        if (first == '!' || (first == '_' && !isProperty.test(name.split("[.\\[]", 2)[0]))) {
            addMarker(name, texts);
            return;
        }
        Node node = walk.open(name, 0);
        if (node == null) {
            unparsed.put(name, texts);
        } else {
            node.addTexts(texts, sequence);
        }
    }

    private void addMarker(String name, String[] texts) {
        if (name.equals(Names.ACTION)) {
            action = texts[0];
        } else if (name.equals(Names.STAMP)) {
            stamp = texts[0];
        } else if (name.length() > 1 && !FRAMEWORK_FIELDS.contains(name)) {
            Node node = walk.open(name, 1);
            if (node != null && name.charAt(0) == '_') {
                node.extras().marked = true;
            } else if (node != null) {
                node.extras().defaults = texts;
            }
        }
    }
}
