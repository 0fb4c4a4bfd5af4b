function [settings, inputs] = split_options(matrices, pairs)
%SPLIT_OPTIONS Single numbers and words become the JSON of a request, and the rest its arrays.
%   PAIRS is from NAME_VALUE_PAIRS. The library knows the names and checks the values.

inputs = struct();
for name = fieldnames(matrices)'
    inputs.(name{1}) = as_doubles(name{1}, matrices.(name{1}));
end

members = {};
for pair = pairs
    [name, value] = pair{:};
    if is_text(value)
        members{end + 1} = sprintf('"%s":%s', name, jsonencode(char(value))); %#ok<AGROW>
    elseif iscell(value) && strcmpi(name, 'decodingOrder')
        inputs.(name) = order_rows(value);
    elseif isscalar(value)
        members{end + 1} = sprintf('"%s":%s', name, as_json(as_doubles(name, value))); %#ok<AGROW>
    elseif isfield(inputs, name)
        error('noma:badInput', '%s: it is given twice. Keep one.', name);
    elseif ~isequal(size(value), [0 0])
        inputs.(name) = as_doubles(name, value);
    end
end
settings = ['{' strjoin(members, ',') '}'];
end

function text = as_json(number)
text = strrep(sprintf('%.17g', number), 'Inf', 'Infinity');
if isnan(number)
    text = 'NaN';
end
end

function value = as_doubles(name, value)
if ~(isnumeric(value) || islogical(value)) || (~isreal(value) && ~strcmp(name, 'gains'))
    error('noma:badInput', '%s: it does not hold real numbers. Give a number, a vector or a matrix.', name);
elseif ~ismatrix(value)
    error('noma:badInput', '%s: it has %d dimensions. Give one drop at a time.', name, ndims(value));
end
is_amplitude = ~isreal(value); % Asked first, since a conversion drops imaginary parts that are all 0.
value = full(double(value));
if is_amplitude
    value = real(value) .^ 2 + imag(value) .^ 2;
end
end
