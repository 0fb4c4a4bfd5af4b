function result = call_noma(operation, matrices, pairs, numbers, sizes)
%CALL_NOMA One call of the library.
%   MATRICES is a struct of the arguments that are matrices whatever their size, and PAIRS the other names and values.
%   NUMBERS names the result's single numbers, and SIZES its arrays; these skip the text, and so keep every digit.

if exist(fullfile(fileparts(mfilename('fullpath')), ['noma_mex.' mexext]), 'file') == 0
    error('noma:notBuilt', 'The MEX file is not built. Run noma_build once.');
end
[settings, inputs] = split_options(matrices, pairs);
for index = 1:numel(numbers)
    sizes.(numbers{index}) = [];
end

keys = fieldnames(sizes);
values = cell(size(keys));
[reply, values{:}] = noma_mex(operation, settings, inputs, sizes);
text = native2unicode(reply(2:end), 'UTF-8');
if reply(1) == 1
    error('noma:badInput', '%s', count_from_one(text));
elseif reply(1) ~= 0
    error('noma:failed', '%s', text);
end

result = rmfield(jsondecode(text), {'format', 'name'});
for index = 1:numel(keys)
    result.(keys{index}) = values{index};
end
end

function text = count_from_one(text)
% A place such as gains[2][0] becomes gains(3, 1).
[places, between] = regexp(text, '(\[\d+\])+', 'match', 'split');
for index = 1:numel(places)
    subscripts = sprintf('%d, ', sscanf(places{index}, '[%d]') + 1);
    places{index} = ['(' subscripts(1:end - 2) ')'];
end
pieces = [between; [places, {''}]];
text = [pieces{:}];
end
