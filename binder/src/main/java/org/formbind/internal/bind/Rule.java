package org.formbind.internal.bind;

import java.beans.PropertyEditor;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.name.Names;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.text.Editors;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link Rules} say of one path. Each answer is worked out once, and paths that the rules cannot tell apart, such
 * as the rows of a list, share one object.
 */
final class Rule {
    private final Rules rules;
    private final boolean byPath;
    private final boolean bySubscript;
    private final String path;
    /** The path that the value had before rows were moved and keys renamed. */
    private final String formerPath;
    /** Whether only constructors' parameters lead here. */
    private final boolean declared;

    private final Map<String, Rule> members = new HashMap<>(0);
    private final Map<Class<?>, Optional<PropertyEditor>> editors = new HashMap<>(0);
    private @Nullable Rule anyRow;
    private @Nullable Shape judged;
    private boolean admitted;

    Rule(Rules rules) {
        this.rules = rules;
        this.byPath = rules.dependOnPaths();
        this.bySubscript = byPath && rules.dependOnSubscripts();
        this.path = "";
        this.formerPath = "";
        this.declared = true;
    }

    private Rule(Rule parent, String path, String formerPath, boolean declared) {
        this.rules = parent.rules;
        this.byPath = parent.byPath;
        this.bySubscript = parent.bySubscript;
        this.path = path;
        this.formerPath = formerPath;
        this.declared = parent.declared && declared;
    }

    /** {@code argument} says that it is a constructor's parameter or a part of an entry. */
    Rule member(String name, boolean argument) {
        if (!byPath) {
            return this;
        }
        Rule known = members.get(name);
        if (known == null || known.declared != (declared && argument)) {
            known = new Rule(this, Names.member(path, name), Names.member(formerPath, name), argument);
            members.put(name, known);
        }
        return known;
    }

    Rule row(Object subscript, Object formerSubscript) {
        if (bySubscript) {
            return new Rule(
                    this, ErrorPaths.element(path, subscript), ErrorPaths.element(formerPath, formerSubscript), true);
        }
        if (anyRow == null) {
            anyRow = byPath ? new Rule(this, Names.row(path, "0"), Names.row(formerPath, "0"), true) : this;
        }
        return anyRow;
    }

    String path() {
        return path;
    }

    /** Whether the post may change the value here, or something inside it. A moved row is judged in both places. */
    @SuppressWarnings(
            "ReferenceEquality") // Identity is the shortcut. An equal shape gets the same answer, more slowly.
    boolean admits(Shape shape) {
        FieldGuard guard = rules.guard();
        if (guard == null || path.isEmpty()) {
            return true;
        }
        if (judged != shape) {
            admitted = guard.admits(path, shape, declared)
                    && (formerPath.equals(path) || guard.admits(formerPath, shape, declared));
            judged = shape;
        }
        return admitted;
    }

    /** Whether the post may put another value here as a whole, which changes every field inside. */
    boolean admitsWhole(Shape shape) {
        FieldGuard guard = rules.guard();
        return guard == null
                || (guard.admitsWhole(path, shape, declared) && guard.admitsWhole(formerPath, shape, declared));
    }

    @Nullable
    PropertyEditor editor(Shape shape) {
        Editors registered = rules.editors();
        if (registered == null) {
            return null;
        }
        Optional<PropertyEditor> known = editors.get(shape.type());
        if (known == null) {
            known = Optional.ofNullable(registered.find(shape.type(), path));
            editors.put(shape.type(), known);
        }
        return known.orElse(null);
    }
}
