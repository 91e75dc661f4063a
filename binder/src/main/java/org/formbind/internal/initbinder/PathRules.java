package org.formbind.internal.initbinder;

import java.beans.PropertyEditor;
import java.util.Arrays;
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

    /** The rules of the properties below, by their positions. Where kinds have other properties at one position, the last one is kept. */
    private @Nullable PathRules[] members = NO_MEMBERS;

    /** The last step of the path. */
    private @Nullable Property property;

    private @Nullable PathRules anyRow;
    private @Nullable Verdict verdict;

    /** What holds here for values of one shape. Few paths see more than one. */
    private record Verdict(
            Shape shape, boolean allowed, @Nullable PropertyEditor editor, boolean onlyTrims) {}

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

    public PathRules member(Property member) {
        if (!byPath) {
            return this;
        }
        int position = member.position();
        if (position >= members.length) {
            members = Arrays.copyOf(members, position * 2 + 1);
        }
        PathRules below = members[position];
        if (below == null || below.property != member) {
            String name = member.name();
            boolean isDeclared = member.isArgument() || member.declaration() != null;
            below = new PathRules(this, FieldNames.member(path, name), FieldNames.member(formerPath, name), isDeclared);
            below.property = member;
            members[position] = below;
        }
        return below;
    }

    public PathRules element(int position) {
        return bySubscript ? row(position, position) : anyRow();
    }

    public PathRules row(Object subscript, Object formerSubscript) {
        if (!bySubscript) {
            return anyRow();
        }
        return new PathRules(
                this, ErrorPaths.element(path, subscript), ErrorPaths.element(formerPath, formerSubscript), true);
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
        PropertyEditor editor = editor(shape);
        boolean idle = editor != null
                && verdictOn(shape).onlyTrims
                && !text.isEmpty()
                && text.trim().equals(text);
        return idle ? null : editor;
    }

    private PathRules anyRow() {
        if (anyRow == null) {
            anyRow = byPath
                    ? new PathRules(this, FieldNames.row(path, "0"), FieldNames.row(formerPath, "0"), true)
                    : this;
        }
        return anyRow;
    }

    private Verdict verdictOn(Shape shape) {
        if (verdict == null || !verdict.shape.equals(shape)) {
            verdict = judge(shape);
        }
        return verdict;
    }

    private Verdict judge(Shape shape) {
        AllowedFields allowedFields = rules.allowedFields();
        PropertyEditors editors = rules.editors();
        boolean allowed = allowedFields == null
                || path.isEmpty()
                || (allowedFields.allows(path, shape, declared)
                        && (formerPath.equals(path) || allowedFields.allows(formerPath, shape, declared)));
        TextCodec codec = shape.codec();
        PropertyEditor editor = editors == null ? null : editors.find(shape.type(), path);
        boolean onlyTrims = codec != null && codec.isVerbatim() && PropertyEditors.onlyTrims(editor);
        return new Verdict(shape, allowed, editor, onlyTrims);
    }
}
