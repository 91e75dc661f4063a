package org.formbind.internal.initbinder;

import java.beans.PropertyEditor;
import java.util.Arrays;
import java.util.Locale;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.name.FieldNames;
import org.formbind.internal.shape.Property;
import org.formbind.internal.shape.Shape;
import org.formbind.internal.text.PropertyEditors;
import org.formbind.internal.text.TextCodec;
import org.jspecify.annotations.Nullable;

/**
 * What the {@link BinderRules} say of one path, such as whether {@code lines[0].sku} is allowed and which editor reads it. Each
 * answer is worked out once. Paths that the rules cannot tell apart, such as the rows of most lists, share one object.
 */
public final class PathRules {
    private static final @Nullable PathRules[] NO_MEMBERS = {};

    private final BinderRules rules;
    private final boolean byPath;
    private final boolean bySubscript;
    private final String path;

    /** The path that the value had before rows were moved and keys renamed. */
    private final String formerPath;

    /** Whether only constructors' parameters lead here. */
    private final boolean declared;

    /** The rules below, by their properties' positions. Kinds have other properties at the same ones, so each is a chain. */
    private @Nullable PathRules[] members = NO_MEMBERS;

    private @Nullable Object step;
    private @Nullable PathRules next;
    private @Nullable PathRules anyRow;
    private @Nullable Verdict verdicts;

    /** What holds here for values of one shape. Few paths see more than one. */
    private record Verdict(
            Shape shape,
            boolean allowed,
            @Nullable PropertyEditor editor,
            boolean onlyTrims,
            @Nullable Verdict next) {}

    public PathRules(BinderRules rules) {
        this.rules = rules;
        this.byPath = rules.dependOnPaths();
        this.bySubscript = byPath && rules.dependOnSubscripts();
        this.path = "";
        this.formerPath = "";
        this.declared = true;
    }

    private PathRules(PathRules parent, String path, String formerPath, boolean declared) {
        this.rules = parent.rules;
        this.byPath = parent.byPath;
        this.bySubscript = parent.bySubscript;
        this.path = path;
        this.formerPath = formerPath;
        this.declared = parent.declared && declared;
    }

    public PathRules member(Property property) {
        if (!byPath) {
            return this;
        }
        if (property.declaration() != null) {
            // Each form has properties of its own, so no other row would ask for this one.
            return new PathRules(
                    this,
                    FieldNames.member(path, property.name()),
                    FieldNames.member(formerPath, property.name()),
                    true);
        }
        PathRules first = property.position() < members.length ? members[property.position()] : null;
        return first != null && first.step == property
                ? first
                : below(property, property.position(), property.name(), property.isArgument());
    }

    /** For the {@code Key} or {@code Value} of an entry that stands alone. */
    public PathRules part(String word) {
        return byPath ? below(word, 0, word.toLowerCase(Locale.ROOT), true) : this;
    }

    public PathRules element(int position) {
        return bySubscript ? row(position, position) : anyRow();
    }

    public PathRules row(Object subscript, Object formerSubscript) {
        return bySubscript
                ? new PathRules(
                        this,
                        ErrorPaths.element(path, subscript),
                        ErrorPaths.element(formerPath, formerSubscript),
                        true)
                : anyRow();
    }

    public String path() {
        return path;
    }

    /** Whether the post may change the value here, or something inside it. A moved row is judged in both places. */
    public boolean allows(Shape shape) {
        return !byPath || verdictOn(shape).allowed;
    }

    /** Whether the post may put another value here as a whole, which changes every field inside. */
    public boolean allowsReplacing(Shape shape) {
        AllowedFields allowedFields = rules.allowedFields();
        return allowedFields == null
                || (allowedFields.allowsReplacing(path, shape, declared)
                        && allowedFields.allowsReplacing(formerPath, shape, declared));
    }

    public @Nullable PropertyEditor editor(Shape shape) {
        return rules.editors() == null ? null : verdictOn(shape).editor;
    }

    /** The editor, unless it would leave this text as it is. */
    public @Nullable PropertyEditor editorFor(Shape shape, String text) {
        Verdict verdict = rules.editors() == null ? null : verdictOn(shape);
        return verdict == null
                        || (verdict.onlyTrims
                                && !text.isEmpty()
                                && text.charAt(0) > ' '
                                && text.charAt(text.length() - 1) > ' ')
                ? null
                : verdict.editor;
    }

    private PathRules anyRow() {
        if (anyRow == null) {
            anyRow = byPath
                    ? new PathRules(this, FieldNames.row(path, "0"), FieldNames.row(formerPath, "0"), true)
                    : this;
        }
        return anyRow;
    }

    private PathRules below(Object wanted, int position, String name, boolean argument) {
        if (position >= members.length) {
            members = Arrays.copyOf(members, position * 2 + 1);
        }
        for (PathRules known = members[position]; known != null; known = known.next) {
            if (wanted.equals(known.step)) {
                return known;
            }
        }
        PathRules rule =
                new PathRules(this, FieldNames.member(path, name), FieldNames.member(formerPath, name), argument);
        rule.step = wanted;
        rule.next = members[position];
        members[position] = rule;
        return rule;
    }

    private Verdict verdictOn(Shape shape) {
        Verdict latest = verdicts;
        return latest != null && latest.shape.equals(shape) ? latest : judge(shape);
    }

    private Verdict judge(Shape shape) {
        for (Verdict known = verdicts; known != null; known = known.next) {
            if (known.shape.equals(shape)) {
                return known;
            }
        }
        AllowedFields allowedFields = rules.allowedFields();
        PropertyEditors editors = rules.editors();
        boolean allowed = allowedFields == null
                || path.isEmpty()
                || (allowedFields.allows(path, shape, declared)
                        && (formerPath.equals(path) || allowedFields.allows(formerPath, shape, declared)));
        TextCodec codec = shape.codec();
        PropertyEditor editor = editors == null ? null : editors.find(shape.type(), path);
        verdicts = new Verdict(
                shape,
                allowed,
                editor,
                codec != null && codec.isVerbatim() && PropertyEditors.onlyTrims(editor),
                verdicts);
        return verdicts;
    }
}
