package org.formbind.demo.frame;

import java.util.Map;
import org.springframework.validation.BindingResult;

/** The fields of a post, and what they were bound to. */
public record Outcome(Map<String, String[]> fields, BindingResult result) {}
