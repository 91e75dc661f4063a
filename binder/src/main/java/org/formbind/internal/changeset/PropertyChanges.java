package org.formbind.internal.changeset;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.formbind.internal.read.PostedField;
import org.formbind.internal.shape.BeanShape;
import org.jspecify.annotations.Nullable;

/**
 * The changes that a post makes to one bean, one for each property. A text, number or boolean that was read without
 * error is stored as a bare value. Its {@link FieldChange} is created only when {@link #get} is called, which makes a
 * large post about a tenth faster.
 */
public final class PropertyChanges {
    private final FieldChange bean;
    private final BeanShape shape;
    private final @Nullable PostedField[] posted;

    /** For each property: its {@link FieldChange}, its plain value, or null if nothing was posted. */
    private final @Nullable Object[] members;

    /** For each plain value that has been written over another: that other one. Null while none has. */
    private @Nullable Object @Nullable [] overwritten;

    public PropertyChanges(FieldChange bean, BeanShape shape, @Nullable PostedField[] posted) {
        this.bean = bean;
        this.shape = shape;
        this.posted = posted;
        this.members = new Object[posted.length];
    }

    public void set(int position, FieldChange change) {
        members[position] = change;
    }

    public void setPlainValue(int position, Object value) {
        members[position] = value;
    }

    /** Notes the value that a plain one is about to replace. Until one is noted, each stored value is taken to be equal to its plain one. */
    public void setOverwritten(int position, @Nullable Object value) {
        if (overwritten == null) {
            overwritten = members.clone();
        }
        overwritten[position] = value;
    }

    /** The plain value for a property; null if there is none, or if it has its {@link FieldChange} already. */
    public @Nullable Object plainValue(int position) {
        return members[position] instanceof FieldChange ? null : members[position];
    }

    /** The change to a property; null if nothing was posted for it. */
    public @Nullable FieldChange get(int position) {
        Object plain = plainValue(position);
        if (plain != null) {
            FieldChange change = bean.leaf(shape.propertyAt(position), requireNonNull(posted[position]));
            change.setValue(plain);
            change.setApplied(plain);
            if (overwritten != null) {
                change.setCurrent(overwritten[position]);
            }
            set(position, change);
        }
        return (FieldChange) members[position];
    }

    /** The changes to all properties that were posted. */
    public List<FieldChange> all() {
        List<FieldChange> all = new ArrayList<>(members.length);
        for (int position = 0; position < members.length; position++) {
            if (members[position] != null) {
                all.add(requireNonNull(get(position)));
            }
        }
        return all;
    }
}
