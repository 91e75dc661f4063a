package org.formbind.internal.bind;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.formbind.internal.name.ErrorPaths;
import org.formbind.internal.name.Names;
import org.jspecify.annotations.Nullable;

/** The way from the form object to the value being bound. It becomes a path only when one is needed. */
final class Trail {
    /** Steps are reused, so walking allocates nothing. */
    private static final class Step {
        @Nullable
        String member;

        @Nullable
        Object key;

        @Nullable
        Object formerKey;

        int position;
        int formerPosition;

        @Nullable
        Object owner;

        boolean stored;
        boolean declared;
    }

    private final List<Step> steps = new ArrayList<>();
    private Step top = new Step();
    private int depth;

    Trail(boolean stored) {
        top.stored = stored;
        top.declared = true;
        steps.add(top);
    }

    /**
     * Steps into a property.
     *
     * @param owner the bean that has it; null for a constructor's parameter or a part of an entry
     */
    void enterMember(String name, @Nullable Object owner) {
        push();
        top.member = name;
        top.owner = owner;
        top.declared &= owner == null;
    }

    /** Steps into a list's row. The former position is -1 for a new row. */
    void enterRow(int position, int formerPosition) {
        push();
        top.position = position;
        top.formerPosition = formerPosition < 0 ? position : formerPosition;
        top.stored &= formerPosition >= 0;
    }

    /** Steps into a map's row. The former key is null for a new row. */
    void enterEntry(Object key, @Nullable Object formerKey) {
        push();
        top.key = key;
        top.formerKey = formerKey == null ? key : formerKey;
        top.stored &= formerKey != null;
    }

    void leave() {
        top = steps.get(--depth);
    }

    int depth() {
        return depth;
    }

    /** Notes that the value here is made by this post. */
    void markNew() {
        top.stored = false;
    }

    /** Whether the value here was there before the post. */
    boolean isStored() {
        return top.stored;
    }

    boolean isRootStored() {
        return steps.get(0).stored;
    }

    /** Whether only constructors' parameters lead here. */
    boolean isDeclared() {
        return top.declared;
    }

    boolean passesThrough(Object bean) {
        for (int i = 1; i <= depth; i++) {
            if (steps.get(i).owner == bean) {
                return true;
            }
        }
        return false;
    }

    String path() {
        return spell(step -> step.key != null ? step.key : step.position);
    }

    /** The path that the value had before rows were moved and keys renamed. */
    String formerPath() {
        return spell(step -> step.formerKey != null ? step.formerKey : step.formerPosition);
    }

    private String spell(Function<Step, Object> subscript) {
        String path = "";
        for (Step step : steps.subList(1, depth + 1)) {
            path = step.member != null
                    ? Names.member(path, step.member)
                    : ErrorPaths.element(path, subscript.apply(step));
        }
        return path;
    }

    private void push() {
        Step parent = top;
        if (++depth == steps.size()) {
            steps.add(new Step());
        }
        top = steps.get(depth);
        top.member = null;
        top.key = null;
        top.formerKey = null;
        top.owner = null;
        top.stored = parent.stored;
        top.declared = parent.declared;
    }
}
