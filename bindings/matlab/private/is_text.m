function answer = is_text(value)
%IS_TEXT Whether a value is one word or name, in either kind of quotes.

answer = (ischar(value) && isrow(value)) || (isa(value, 'string') && isscalar(value));
end
