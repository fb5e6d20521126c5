#version 450

layout(binding = 0) buffer Target {
    uint word;
};

void main()
{
    word = 1;
}
