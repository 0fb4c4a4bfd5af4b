function pairs = name_value_pairs(options)
%NAME_VALUE_PAIRS The options as a cell with a column for each name and its value. A struct stands for its fields.

pairs = cell(2, 0);
while ~isempty(options)
    name = options{1};
    if isstruct(name) && isscalar(name)
        fields = [fieldnames(name), struct2cell(name)]';
        options = [fields(:)', options(2:end)];
        continue
    end
    if ~is_text(name) || ~isvarname(char(name)) || numel(options) < 2
        error('noma:badInput', 'The options are not pairs of a name and a value, such as ''totalPowerW'', 20.');
    end
    pairs(:, end + 1) = [{char(name)}; options(2)]; %#ok<AGROW>
    options(1:2) = [];
end
end
